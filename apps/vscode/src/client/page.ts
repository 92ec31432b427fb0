import { Uri, type Webview } from 'vscode';

const escapeAttribute = (text: string): string => text.replace(/[&"<>]/g, (c) => `&#${c.charCodeAt(0)};`);

/** Loads the preview's page. It may run our one script and reach nothing else. */
export function loadPage(webview: Webview, extension: Uri, file: Uri): void {
  const dist = Uri.joinPath(extension, 'dist');
  const asset = (name: string): string =>
    escapeAttribute(webview.asWebviewUri(Uri.joinPath(dist, name)).toString());
  const nonce = crypto.randomUUID();
  // A figure becomes a PNG by way of a data: image.
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Risk Preview</title>
    <link rel="stylesheet" href="${asset('webview.css')}">
  </head>
  <body data-uri="${escapeAttribute(file.toString())}">
    <script nonce="${nonce}" src="${asset('webview.js')}"></script>
  </body>
</html>`;
}
