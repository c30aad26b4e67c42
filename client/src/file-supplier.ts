// The server cannot read a file system that another extension provides, such as SFTP. It asks for each file here.
import { posix } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Disposable, type FileStat, FileSystemError, FileType, Uri, workspace } from 'vscode';
import {
  type BaseLanguageClient,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type FileEvent,
} from 'vscode-languageclient/node';
import type { Entry } from '../../server/src/host/disk';
import type { SupplyFault, SupplyRequests } from '../../server/src/lsp/protocol';
import { errorMessage } from './error-message';

type Read = SupplyRequests['tunelens/readFile'];
type List = SupplyRequests['tunelens/readDirectory'];
type Stamps = SupplyRequests['tunelens/stamps'];

const PATIENCE_SECONDS = 30;

const FAULTS: Partial<Record<string, SupplyFault>> = {
  FileNotFound: { fault: 'missing' },
  FileNotADirectory: { fault: 'missing' },
  FileIsADirectory: { fault: 'irregular' },
  NoPermissions: { fault: 'denied' },
};

/** A provider that knows no times gives 0. */
function stampOf({ mtime, size }: FileStat): string | undefined {
  return mtime > 0 ? `${mtime} ${size}` : undefined;
}

function stampAt(uri: Uri): Thenable<string | undefined> {
  return workspace.fs.stat(uri).then(stampOf, () => undefined);
}

/** A listing gives neither sizes nor times, so only this stat keeps a huge file on the server and lets a change be seen. */
async function readFile(uri: Uri, mostBytes: number): Promise<Read['result']> {
  const stat = await workspace.fs.stat(uri);
  if (!(stat.type & (FileType.File | FileType.SymbolicLink))) return { fault: 'irregular' };
  if (stat.size > mostBytes) return { fault: 'too-large' };
  return { base64: Buffer.from(await workspace.fs.readFile(uri)).toString('base64'), stamp: stampOf(stat) };
}

async function readEntries(uri: Uri): Promise<Entry[]> {
  return (await workspace.fs.readDirectory(uri)).map(([name, type]) => ({
    name,
    isDirectory: (type & FileType.Directory) !== 0,
    isLink: (type & FileType.SymbolicLink) !== 0,
  }));
}

async function readDirectory(uri: Uri): Promise<List['result']> {
  const stamp = await stampAt(uri);
  return { entries: await readEntries(uri), stamp };
}

async function readStamps(uris: readonly string[]): Promise<Stamps['result']> {
  return { stamps: await Promise.all(uris.map(async (uri) => (await stampAt(Uri.parse(uri))) ?? null)) };
}

function withPatience<Result>(result: Promise<Result>): Promise<Result | SupplyFault> {
  const silence: SupplyFault = { fault: 'failed', cause: `no answer came in ${PATIENCE_SECONDS} seconds` };
  return Promise.race([result, delay(PATIENCE_SECONDS * 1000, silence, { ref: false })]);
}

function faultOf(error: unknown): SupplyFault {
  const known = error instanceof FileSystemError ? FAULTS[error.code] : undefined;
  return known ?? { fault: 'failed', cause: errorMessage(error) };
}

/** Many providers give one error for every cause. Then the parent directory shows whether there is anything to read. */
async function isAbsent(uri: Uri, isWanted: (entry: Entry) => boolean): Promise<boolean> {
  const name = posix.basename(uri.path);
  if (name === '') return false;
  const parent = await readEntries(Uri.joinPath(uri, '..')).catch(faultOf);
  return 'fault' in parent
    ? parent.fault === 'missing'
    : !parent.some((entry) => entry.name === name && isWanted(entry));
}

function supply<Result>(
  uri: Uri,
  read: () => Promise<Result>,
  isWanted: (entry: Entry) => boolean = () => true,
): Promise<Result | SupplyFault> {
  const recover = async (error: unknown): Promise<Result | SupplyFault> => {
    const fault = faultOf(error);
    if (fault.fault !== 'failed') return fault;
    // A connection that was dropped is usually made again by the next call, so there is one more attempt.
    return (await isAbsent(uri, isWanted)) ? { fault: 'missing' } : read().catch(faultOf);
  };
  return withPatience(read().catch(recover));
}

export function supplyFiles(client: BaseLanguageClient): Disposable {
  // With a plain pattern this starts no watch. It only hears what the workspace's providers report anyway.
  const watcher = workspace.createFileSystemWatcher('**');
  const report = (uri: Uri): void => {
    if (uri.scheme === 'file' || !client.isRunning()) return;
    const changes: FileEvent[] = [{ uri: uri.toString(), type: FileChangeType.Changed }];
    client.sendNotification(DidChangeWatchedFilesNotification.type, { changes }).catch(() => undefined);
  };
  return Disposable.from(
    watcher,
    watcher.onDidCreate(report),
    watcher.onDidChange(report),
    watcher.onDidDelete(report),
    client.onRequest('tunelens/readFile' satisfies keyof SupplyRequests, (params: Read['params']) => {
      const uri = Uri.parse(params.uri);
      return supply(uri, () => readFile(uri, params.mostBytes));
    }),
    client.onRequest('tunelens/readDirectory' satisfies keyof SupplyRequests, (params: List['params']) => {
      const uri = Uri.parse(params.uri);
      return supply(
        uri,
        () => readDirectory(uri),
        ({ isDirectory }) => isDirectory,
      );
    }),
    client.onRequest('tunelens/stamps' satisfies keyof SupplyRequests, ({ uris }: Stamps['params']) =>
      withPatience(readStamps(uris)),
    ),
  );
}
