// Runs a build's own file supplier against a stand-in for VS Code, whose file system costs what the SSH FS extension's does.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { compileFunction } from 'node:vm';
import { buildSync } from 'esbuild';
import type { MessageConnection } from 'vscode-languageserver/node';
import { URI, Utils } from 'vscode-uri';
import type { Build } from './builds';

export const ROUND_TRIP_MS = 50;

const FileType = { File: 1, Directory: 2, SymbolicLink: 64 };
/** OpenSSH's server sends this many names in one answer, and ssh2 reads this many bytes in one request. */
const NAMES_PER_READ = 100;
const BYTES_PER_READ = 64 * 1024;

class FileSystemError extends Error {
  constructor(readonly code: string) {
    super(code);
  }
}

type SupplyFiles = (client: { onRequest(method: string, handle: (params: unknown) => unknown): void }) => void;

/** Serves a folder as the root of a server. Any number of requests may be under way, as on one SFTP connection. */
export class SftpProvider {
  readonly requests = { toEditor: 0, toServer: 0 };
  private underWay = 0;
  private firstAskedAt?: number;
  private readonly supplyFiles: SupplyFiles;

  constructor(
    build: Build,
    private readonly root: string,
  ) {
    const ignore = (): void => undefined;
    const vscode = {
      Disposable: { from: ignore },
      FileSystemError,
      FileType,
      Uri: { parse: (text: string) => URI.parse(text), joinPath: Utils.joinPath },
      workspace: {
        fs: this,
        createFileSystemWatcher: () => ({ onDidCreate: ignore, onDidChange: ignore, onDidDelete: ignore }),
      },
    };
    this.supplyFiles = loadSupplier(build, { vscode, 'vscode-languageclient/node': {} });
  }

  supplyOn(connection: MessageConnection): void {
    this.supplyFiles({
      onRequest: (method, handle) =>
        connection.onRequest(method, (params: unknown) => {
          this.firstAskedAt ??= performance.now();
          this.requests.toEditor++;
          return handle(params);
        }),
    });
  }

  /** Milliseconds since the first request. */
  elapsed(): number {
    return performance.now() - (this.firstAskedAt ?? NaN);
  }

  /** Resolves once nothing has been asked for a second. */
  async rest(): Promise<void> {
    let before: number;
    do {
      before = this.requests.toServer;
      await delay(1000);
    } while (this.requests.toServer > before || this.underWay > 0);
  }

  async stat(uri: URI): Promise<{ type: number; size: number; mtime: number }> {
    await this.roundTrips(1);
    const stats = statSync(join(this.root, uri.path), { throwIfNoEntry: false });
    if (!stats) throw new FileSystemError('FileNotFound');
    return { type: stats.isDirectory() ? FileType.Directory : FileType.File, size: stats.size, mtime: stats.mtimeMs };
  }

  readFile(uri: URI): Promise<Uint8Array> {
    return this.openAndRead(uri, (path) => readFileSync(path), BYTES_PER_READ);
  }

  async readDirectory(uri: URI): Promise<[string, number][]> {
    const names = await this.openAndRead(uri, (path) => readdirSync(path), NAMES_PER_READ);
    return Promise.all(names.map(async (name) => [name, (await this.stat(Utils.joinPath(uri, name))).type]));
  }

  /** An open, which costs what a stat does, the reads, one more that finds the end, and a close. */
  private async openAndRead<Content extends { length: number }>(
    uri: URI,
    read: (path: string) => Content,
    perRead: number,
  ): Promise<Content> {
    await this.stat(uri);
    const content = read(join(this.root, uri.path));
    await this.roundTrips(Math.ceil(content.length / perRead) + 2);
    return content;
  }

  private async roundTrips(count: number): Promise<void> {
    this.requests.toServer += count;
    this.underWay++;
    await delay(count * ROUND_TRIP_MS);
    this.underWay--;
  }
}

function loadSupplier({ launcher }: Build, standIns: Readonly<Record<string, object>>): SupplyFiles {
  const { outputFiles } = buildSync({
    entryPoints: [join(dirname(launcher), '../client/src/file-supplier.ts')],
    external: Object.keys(standIns),
    bundle: true,
    platform: 'node',
    write: false,
  });
  const module = { exports: {} as { supplyFiles: SupplyFiles } };
  const load = (name: string): unknown => standIns[name] ?? createRequire(launcher)(name);
  compileFunction(outputFiles[0]?.text ?? '', ['module', 'require']).call(undefined, module, load);
  return module.exports.supplyFiles;
}
