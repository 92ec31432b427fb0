import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium, type Page } from 'playwright-core';
import { findProgram, installEditor } from './install.ts';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const VSIX = join(ROOT, 'apps/vscode/out/ra.vsix');

/** Generous, so that a busy machine makes a test slow and not wrong. */
export const PATIENCE_MS = 120_000;

export const WINDOW = { width: 1500, height: 1000 };

const SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'workbench.colorTheme': 'Default Dark Modern',
  'json.schemaDownload.enable': false,
  'typescript.disableAutomaticTypeAcquisition': true,
  'git.enabled': false,
  'files.exclude': { '.vscode': true },
  'files.autoSave': 'off',
  // As on the desktop. In a browser it asks from 10 MB.
  'workbench.editorLargeFileConfirmation': 1024,
  'editor.minimap.enabled': false,
  'editor.quickSuggestions': { other: 'off' },
  'chat.commandCenter.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
};

const BROWSER_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export interface LaunchOptions {
  /** Files to add to the workspace, which starts as a copy of examples/. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  readonly settings?: Readonly<Record<string, unknown>>;
  /** Opens the workspace in Restricted Mode. */
  readonly untrusted?: boolean;
}

/** A running VS Code with the extension installed. */
export interface Session {
  readonly page: Page;
  /** The workspace. */
  readonly folder: string;
  /** Replaces the workspace's settings. */
  configure(settings: Readonly<Record<string, unknown>>): void;
  close(): Promise<void>;
}

function listeningAddress(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (chunk: Buffer): void => {
      log += chunk.toString();
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log)?.[1];
      if (address) resolve(address);
    };
    server.stdout?.on('data', read);
    server.stderr?.on('data', read);
    server.once('exit', () => reject(new Error(`VS Code did not start:\n${log}`)));
  });
}

export async function launch({ files = {}, settings = {}, untrusted }: LaunchOptions = {}): Promise<Session> {
  const entry = installEditor();
  const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'ra-editor-')));
  const folder = join(home, 'data');
  cpSync(join(ROOT, 'examples'), folder, {
    recursive: true,
    filter: (path) => !path.endsWith('node_modules'),
  });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);

  mkdirSync(join(home, 'user/User'), { recursive: true });
  writeFileSync(join(home, 'user/User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
  // In a browser, VS Code watches the workspace's settings but not the user's.
  mkdirSync(join(folder, '.vscode'));
  const configure: Session['configure'] = (current) =>
    writeFileSync(join(folder, '.vscode/settings.json'), JSON.stringify(current));
  configure({});
  writeFileSync(join(home, 'config.yaml'), 'auth: none\ncert: false\n');

  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' };
  const common = [
    entry,
    `--config=${join(home, 'config.yaml')}`,
    `--user-data-dir=${join(home, 'user')}`,
    `--extensions-dir=${join(home, 'extensions')}`,
    '--disable-telemetry',
    '--disable-update-check',
  ];
  execFileSync(process.execPath, [...common, '--install-extension', VSIX], { env, stdio: 'pipe' });
  const serve = ['--bind-addr=127.0.0.1:0', '--disable-proxy', '--disable-getting-started-override'];
  if (!untrusted) serve.push('--disable-workspace-trust');
  const server = spawn(process.execPath, [...common, ...serve], { env, detached: true });
  const address = listeningAddress(server);

  function stopServer(): void {
    process.off('exit', stopServer);
    // Its process group holds the extension host and our language server too.
    if (server.pid !== undefined && server.exitCode === null) process.kill(-server.pid, 'SIGKILL');
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
  process.on('exit', stopServer);

  const browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS });
  const close = (): Promise<void> => browser.close().finally(stopServer);
  try {
    const context = await browser.newContext({
      viewport: WINDOW,
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    context.setDefaultTimeout(PATIENCE_MS);
    const page = await context.newPage();
    await page.goto(`${await address}/?folder=${encodeURIComponent(folder)}`);
    await page.locator('.explorer-folders-view').getByRole('treeitem').first().waitFor();
    return { page, folder, configure, close };
  } catch (error) {
    await close();
    throw error;
  }
}
