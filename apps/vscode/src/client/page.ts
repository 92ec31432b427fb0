import { readFileSync } from 'node:fs';
import { Uri, type Webview } from 'vscode';

const escapeAttribute = (text: string): string => text.replace(/[&"<>]/g, (c) => `&#${c.charCodeAt(0)};`);

/** Loads the preview's page. It may run our one script and reach nothing else. */
export function loadPage(webview: Webview, extension: Uri, file: Uri): void {
  // They go in the page itself. Fetching them through the editor would delay the first plot.
  const asset = (name: string): string => readFileSync(Uri.joinPath(extension, 'dist', name).fsPath, 'utf8');
  const nonce = crypto.randomUUID();
  // A figure becomes a PNG by way of a data: image.
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Risk Preview</title>
    <style nonce="${nonce}">${asset('webview.css')}</style>
  </head>
  <body data-uri="${escapeAttribute(file.toString())}">
    <script nonce="${nonce}">${asset('webview.js')}</script>
  </body>
</html>`;
}
