import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { npm, type Build } from './builds';
import { installedVersion } from './environment';
import { BENCH, PEERS } from './paths';
import { dependencies as PEER_VERSIONS } from './peers/package.json';

export interface Server {
  readonly command: string;
  readonly args: readonly string[];
  readonly initializationOptions?: unknown;
  /** Opens Node's message channel, for a preloaded probe. */
  readonly probed?: boolean;
}

export function tunelensServer({ launcher }: Build): Server {
  return { command: process.execPath, args: [launcher, 'lsp', '--stdio'] };
}

export const FLOOR_SERVER: Server = { command: process.execPath, args: [join(BENCH, 'floor-server.cjs'), '--stdio'] };

const peerFile = (...path: string[]): string => join(PEERS, 'node_modules', ...path);

export const JSON_SERVER: Server = {
  command: process.execPath,
  args: [peerFile('vscode-langservers-extracted', 'bin', 'vscode-json-language-server'), '--stdio'],
  initializationOptions: { handledSchemaProtocols: ['file'] },
};

/** The native binary itself: the package's launcher would add a Node start-up that is none of tombi's doing. */
export function tombiServer(): Server {
  const builds = ['', '-musl'].map((libc) => peerFile('@tombi-toml', `cli-linux-${process.arch}${libc}`, 'tombi'));
  const command = builds.find((path) => existsSync(path));
  if (!command) throw new Error(`tombi has no build for Linux on ${process.arch}.`);
  return { command, args: ['lsp', '--offline'] };
}

/** Installs the pinned peers unless they are there already, and names them with their versions. */
export function installPeers(): string[] {
  const pinned = Object.entries(PEER_VERSIONS);
  if (pinned.some(([name, version]) => installedVersion(PEERS, name) !== version)) {
    npm(PEERS, 'install', '--ignore-scripts', '--loglevel=error');
  }
  return pinned.map(([name, version]) => `${name} ${version}`);
}
