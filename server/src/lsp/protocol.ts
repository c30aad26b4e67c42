// What Tunelens adds to the Language Server Protocol. The VS Code client imports these types.
import type { Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import type { Invitation } from '../features/completion/choices';
import type { Choice, Report, Tone, Trial } from '../features/panel/report-data';
import type { Deployment } from '../host/deploy';
import type { Entry } from '../host/disk';

export interface InitializationOptions {
  /** A client command for the code lens to run, given the document's URI and any field that the lens asks for. */
  readonly lensCommand?: string;
  /** A client command that makes the document's line endings LF, for an editor whose text edits cannot. */
  readonly lineEndingsCommand?: string;
  /** A client command that saves the document as UTF-8 without a byte-order mark. */
  readonly encodingCommand?: string;
  /** A client command that reads the document again as ISO 8859-1, for an editor that reads every file as UTF-8. */
  readonly reopenCommand?: string;
  /** The client is Vim, which does not name itself. */
  readonly isVim?: boolean;
  /** The client answers `SupplyRequests`, so a document that is not on this machine's disk can have a tree. */
  readonly suppliesFiles?: boolean;
}

export interface MachineStatus {
  /** Short, for a status bar: `UnixWare 7 · 256 MiB`. */
  readonly label: string;
  /** Where each part of it came from, as plain text. */
  readonly detail: string;
  /** What was found and what was not checked, as a sentence with no full stop. */
  readonly verdict: string;
  readonly tone: Tone;
  readonly invitation?: Invitation;
  readonly memories: readonly Choice[];
  readonly dialects: readonly Choice[];
  readonly workloads: readonly Choice[];
}

/** Each answers null for a document that is not open. */
export interface Requests {
  'tunelens/machine': { params: { uri: string }; result: MachineStatus | null };
  /**
   * With `simulate` false it answers at once and leaves the simulated section empty. With 'findings' it waits for the
   * simulation's findings, with 'capacity' for the capacity answer too, and with true or 'runs' for the charts as well.
   * Can be cancelled.
   */
  'tunelens/report': {
    params: { uri: string; trial?: Trial; simulate?: boolean | 'findings' | 'capacity' | 'runs' };
    result: Report | null;
  };
  /** The edit that writes a trial into the file. A faulty trial is answered with an error that names the cause. */
  'tunelens/trialEdit': { params: { uri: string; trial: Trial }; result: WorkspaceEdit | null };
  /** The edit that completes the word before a Tab, if there is just one suggestion. `range` is what the Tab inserted. */
  'tunelens/tabCompletion': { params: { uri: string; range: Range }; result: TextEdit | null };
}

/** These are about no document. */
export interface GeneralRequests {
  /** A rule's explanation in Markdown, or null if no rule has that code. */
  'tunelens/rulePage': { params: { code: string }; result: string | null };
  /** Unpacks a snapshot into a new or empty folder. Both are paths. A refusal is an error that names the cause. */
  'tunelens/importSnapshot': {
    params: { file: string; folder: string };
    result: { readonly stunePath: string; readonly summary: readonly string[] };
  };
  /** The script and the page that deploy a saved stune, which is named by its path. A refusal is an error that names the cause. */
  'tunelens/deploy': { params: { path: string }; result: Deployment };
  /** The comparison of the servers in some folders, as a page of HTML. Fewer than two servers is an error. */
  'tunelens/compare': {
    params: { folders: readonly string[] };
    result: { readonly title: string; readonly html: string };
  };
}

/** Why a client could not supply a file. Only `failed` may come out otherwise at the next attempt. */
export type SupplyFault =
  | { readonly fault: 'missing' | 'denied' | 'irregular' | 'too-large' }
  | { readonly fault: 'failed'; readonly cause: string };

/**
 * From the server, to a client that `suppliesFiles`. A stamp is any text that changes when the file or directory does,
 * taken before it is read. What came without one is read again in full.
 */
export interface SupplyRequests {
  'tunelens/readFile': {
    params: { uri: string; mostBytes: number };
    result: { base64: string; stamp?: string } | SupplyFault;
  };
  'tunelens/readDirectory': { params: { uri: string }; result: { entries: Entry[]; stamp?: string } | SupplyFault };
  /** Asked only of what came with a stamp. Null stands for one that cannot be had. */
  'tunelens/stamps': { params: { uris: string[] }; result: { stamps: (string | null)[] } | SupplyFault };
}

export interface Notifications {
  /**
   * Sent after a document is checked, whatever the cause, to clients that gave a `lensCommand`. While saving the
   * document `losesCharacters`, the server gives no edit for it.
   */
  'tunelens/checked': { uri: string; losesCharacters?: boolean };
  /** From the client, when the cursor changes line. It has no place while it is outside the documents served. */
  'tunelens/cursor': { place?: { uri: string; line: number } };
}
