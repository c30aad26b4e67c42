import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BrowserContextOptions } from 'playwright-core';
import { launchBrowser } from './browser';
import { makeScratch, removeScratch, writeFiles } from './files';
import { pathOf } from './programs';
import { until } from './until';

export const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  // The workbench moves the focus on timers of its own, which would close a list that a test is about to pick from.
  'workbench.quickOpen.closeOnFocusLost': false,
  'telemetry.telemetryLevel': 'off',
  'files.autoSave': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'typescript.disableAutomaticTypeAcquisition': true,
};

export type CodeServer = Awaited<ReturnType<typeof startCodeServer>>;

/** A real VS Code workbench on loopback, with a throwaway profile, and a browser to show it in. */
export async function startCodeServer(options: { vsix?: string; env?: Record<string, string>; settings?: object }) {
  const entry = pathOf('codeServer');
  const browser = await launchBrowser();
  const home = makeScratch();
  writeFiles(home, { 'data/User/settings.json': JSON.stringify({ ...QUIET_SETTINGS, ...options.settings }) });
  const env = {
    ...process.env,
    ...options.env,
    EXTENSIONS_GALLERY: '{}',
    XDG_DATA_HOME: home,
    XDG_CONFIG_HOME: home,
    // These would override the port, or hand the launch to the editor that the tests were started from.
    PORT: undefined,
    VSCODE_IPC_HOOK_CLI: undefined,
  };
  const command = [entry, '--user-data-dir', join(home, 'data'), '--extensions-dir', join(home, 'extensions')];
  if (options.vsix) execFileSync(process.execPath, [...command, '--install-extension', options.vsix], { env });

  const flags = [
    '--bind-addr',
    '127.0.0.1:0',
    '--auth',
    'none',
    '--disable-telemetry',
    '--disable-update-check',
    '--disable-proxy',
  ];
  const server = spawn(process.execPath, [...command, ...flags, '--disable-workspace-trust'], { env, detached: true });
  let log = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (chunk) => (log += chunk));

  async function stop() {
    await browser.close();
    if (server.exitCode === null) {
      // Its whole process group, which holds the extension hosts.
      process.kill(-server.pid!, 'SIGTERM');
      await once(server, 'exit');
    }
    removeScratch(home);
  }

  const host = await until('code-server', () => /listening on http:\/\/([\d.]+:\d+)/.exec(log)?.[1]).catch(
    async (cause) => {
      await stop();
      throw new Error(`code-server did not start:\n${log}`, { cause });
    },
  );

  /** Opens a window on a folder. `paths` are workbench start-up arguments whose values are paths or URIs. */
  async function openWindow(folder: string, paths: Record<string, string>, view?: BrowserContextOptions) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...view });
    page.setDefaultTimeout(60_000);
    const payload = Object.entries(paths).map(([key, path]) => [
      key,
      path.startsWith('/') ? `vscode-remote://${host}${path}` : path,
    ]);
    await page.goto(`http://${host}/?${new URLSearchParams({ folder, payload: JSON.stringify(payload) })}`);
    return page;
  }

  /** The command lines of all that it has started. */
  function processes() {
    const rows = execFileSync('ps', ['-A', '-ww', '-o', 'pgid=,args='], { encoding: 'utf8' }).split('\n');
    return rows.filter((row) => parseInt(row) === server.pid).join('\n');
  }

  /** What all its windows have written to the logs of that name. */
  function readLog(name: string) {
    const logs = join(home, 'data/logs');
    const paths = readdirSync(logs, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith(name));
    return paths.map((path) => readFileSync(join(logs, path), 'utf8')).join('');
  }

  return { openWindow, stop, processes, readLog, newFolder: () => join(mkdtempSync(join(home, 'work-')), 'db01/conf') };
}
