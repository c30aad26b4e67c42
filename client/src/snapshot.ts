// The two commands that bring a server's files and load to this machine.
import { posix } from 'node:path';
import { commands, type Disposable, type ExtensionContext, ProgressLocation, Uri, window, workspace } from 'vscode';
import { localFolder, saveAs, showFailure } from './dialogs';
import type { Server } from './server';
import { completeStep } from './walkthrough';
import { showText } from './what-if/tabs';

const SUMMARY_SCHEME = 'tunelens-import';
const NEXT_STEP = 'Close this page to see the stune of the server, with its findings.';
const summaries: string[] = [];

/** What an import found is a page of its own, because the Output view would show only its last lines. */
export function registerImportSummaries(): Disposable {
  return workspace.registerTextDocumentContentProvider(SUMMARY_SCHEME, {
    provideTextDocumentContent: ({ query }) => summaries[Number(query)],
  });
}

async function showSummary([first, ...rest]: readonly string[]): Promise<void> {
  const query = String(summaries.length);
  summaries.push([first, NEXT_STEP, ...rest].join('\n'));
  await window.showTextDocument(Uri.from({ scheme: SUMMARY_SCHEME, path: 'Imported snapshot.txt', query }));
}

export async function saveSnapshotScript({ extensionUri }: ExtensionContext): Promise<void> {
  const script = await workspace.fs.readFile(Uri.joinPath(extensionUri, 'dist/snapshot.sh'));
  const target = await saveAs('snapshot script', 'snapshot.sh', script);
  if (!target) return;
  await showText(target);
  const advice = 'Copy this script to the server, and run it there as its first lines say. Then import its output.';
  void window
    .showInformationMessage(advice, 'Import Server Snapshot')
    .then((choice) => choice && commands.executeCommand('tunelens.importSnapshot'));
}

/** The language server reads only this machine's disk, so a snapshot that is still on the server is fetched first. */
async function withLocalCopy<Result>(
  { globalStorageUri }: ExtensionContext,
  file: Uri,
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  if (file.scheme === 'file') return use(file.fsPath);
  const copy = Uri.joinPath(Uri.file(globalStorageUri.fsPath), 'snapshots', posix.basename(file.path));
  await workspace.fs.writeFile(copy, await workspace.fs.readFile(file));
  try {
    return await use(copy.fsPath);
  } finally {
    await workspace.fs.delete(copy);
  }
}

function askForFolder(file: Uri): Thenable<Uri | undefined> {
  const { name, ext } = posix.parse(file.path);
  const parent = file.scheme === 'file' ? Uri.joinPath(file, '..') : localFolder();
  return window.showSaveDialog({
    title: "Name a new folder for the server's files",
    saveLabel: 'Import',
    defaultUri: Uri.joinPath(parent, ext ? name : `${name}-files`),
  });
}

export async function importSnapshot(context: ExtensionContext, server: Server): Promise<void> {
  // With the server's folder open, the snapshot can be picked where it was written.
  const defaultUri = workspace.workspaceFolders?.find(({ uri }) => uri.scheme !== 'file')?.uri;
  const title = 'Choose the file that the snapshot script wrote';
  const [file] = (await window.showOpenDialog({ title, defaultUri })) ?? [];
  const folder = file && (await askForFolder(file));
  if (!file || !folder) return;
  try {
    if (folder.scheme !== 'file') throw new Error('The new folder must be on this computer, not on the server.');
    const { stunePath, summary } = await window.withProgress(
      { location: ProgressLocation.Notification, title: 'Importing the snapshot' },
      () =>
        withLocalCopy(context, file, (path) =>
          server.request('tunelens/importSnapshot', { file: path, folder: folder.fsPath }),
        ),
    );
    void completeStep('machine');
    await showText(Uri.file(stunePath));
    await showSummary(summary);
  } catch (error) {
    showFailure('The snapshot was not imported.', error);
  }
}
