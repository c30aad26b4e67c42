// From a URI to a path and the file system that it is on, and back.
import { parse, resolve, sep } from 'node:path';
import type { Connection } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { realDisk } from '../host/disk';
import { RemoteDisk } from '../host/remote-disk';
import { RemoteWorkspace } from '../host/remote-workspace';
import { Workspace } from '../host/workspace';
import { editorAsSupplier } from './supplier';

/** A remote file is looked at again only when the user opens or saves something, and then only if it is this old. */
const FRESH_MILLISECONDS = 60_000;

export interface FileSystem {
  readonly workspace: Workspace;
  uriOf(path: string): string;
}

export interface Address {
  readonly system: FileSystem;
  /** Absent if the URI names nothing that can be read, as that of a new buffer does not. */
  readonly path?: string;
}

export function parseUri(uri: string): URI | undefined {
  try {
    return URI.parse(uri);
  } catch {
    return undefined;
  }
}

/** On Windows a remote path is given this machine's separators and a drive, which it loses here. */
function remotePathOf(path: string): string {
  return `/${path.slice(parse(path).root.length).replaceAll(sep, '/')}`;
}

/** This machine's disk, and each remote file system on which a document is open. */
export class FileSystems {
  /** Hears that files have arrived from a remote file system. */
  onNews?: (system: FileSystem) => void;
  readonly local: FileSystem = { workspace: new Workspace(realDisk), uriOf: (path) => URI.file(path).toString() };
  /** By the URI of its root. */
  private readonly remotes = new Map<string, FileSystem & { readonly workspace: RemoteWorkspace }>();

  /** `editor` is given only if it supplies files. */
  constructor(private readonly editor?: Connection) {}

  /** Nothing is read until a document needs it. */
  locate(uri: string): Address {
    const parsed = parseUri(uri);
    if (parsed?.scheme === 'file') return { system: this.local, path: parsed.fsPath };
    if (!this.editor || !parsed || parsed.scheme === 'untitled') return { system: this.local };
    return {
      system: this.remoteAt(parsed.with({ path: '/', fragment: '' }), this.editor),
      path: resolve('/', parsed.path),
    };
  }

  /** Forgets the remote file systems that are not in use. */
  keepOnly(inUse: readonly FileSystem[]): void {
    for (const [root, system] of this.remotes) {
      if (inUse.includes(system)) continue;
      system.workspace.remote.close();
      this.remotes.delete(root);
    }
  }

  /** The user has opened or saved a file, which is the time to look again at whatever failed or is old. */
  noteUse(uri: string): void {
    this.noteChange(uri);
    const { workspace } = this.locate(uri).system;
    if (workspace instanceof RemoteWorkspace) void workspace.remote.verify(FRESH_MILLISECONDS);
  }

  noteChange(uri: string): void {
    const { system, path } = this.locate(uri);
    if (path !== undefined && system.workspace instanceof RemoteWorkspace)
      system.workspace.remote.renew([path, parse(path).dir]);
  }

  private remoteAt(root: URI, editor: Connection): FileSystem {
    const known = this.remotes.get(root.toString());
    if (known) return known;
    const uriOf = (path: string): string => root.with({ path: remotePathOf(path) }).toString();
    const disk = new RemoteDisk(editorAsSupplier(editor, uriOf), () => {
      system.workspace.forgetAll();
      this.onNews?.(system);
    });
    const system = { workspace: new RemoteWorkspace(disk), uriOf };
    this.remotes.set(root.toString(), system);
    return system;
  }
}
