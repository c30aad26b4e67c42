// The commands that take a change to a server, and that confirm it.
import { ProgressLocation, type TextDocument, Uri, ViewColumn, window } from 'vscode';
import { localFolder, saveAs, showFailure } from './dialogs';
import { stuneAtHand } from './documents';
import type { Server } from './server';
import { completeStep } from './walkthrough';
import { showText } from './what-if/tabs';

async function confirm(question: string, detail: string, action: string): Promise<boolean> {
  return (await window.showWarningMessage(question, { modal: true, detail }, action)) === action;
}

async function isSaved(stune: TextDocument): Promise<boolean> {
  if (!stune.isDirty) return true;
  const detail = 'The script is made from the file on disk.';
  return (await confirm('Save the stune first?', detail, 'Save and Continue')) && stune.save();
}

async function offerPage(html: string): Promise<void> {
  const advice = 'Copy this script to the server, and run it there as its first lines say.';
  if (await window.showInformationMessage(advice, 'Save Change Request'))
    await saveAs('change request', 'change.html', Buffer.from(html));
}

export async function saveDeployScript(server: Server): Promise<void> {
  const stune = stuneAtHand();
  try {
    if (stune?.uri.scheme !== 'file') throw new Error('Open the stune of an imported server, and change it first.');
    if (!(await isSaved(stune))) return;
    const { objections, files } = await window.withProgress(
      { location: ProgressLocation.Notification, title: 'Checking the change' },
      () => server.request('tunelens/deploy', { path: stune.uri.fsPath }),
    );
    const detail = objections.join('\n\n');
    if (!files) throw new Error(detail);
    if (detail && !(await confirm('The change brings a new warning.', detail, 'Save the Script Anyway'))) return;
    const target = await saveAs('deploy script', 'change.sh', Buffer.from(files.script));
    if (!target) return;
    void completeStep('deploy');
    await showText(target);
    void offerPage(files.page);
  } catch (error) {
    showFailure('No deploy script was written.', error);
  }
}

const chooseFolders = async (title: string, defaultUri: Uri): Promise<Uri[]> =>
  (await window.showOpenDialog({
    title,
    defaultUri,
    canSelectFiles: false,
    canSelectFolders: true,
    canSelectMany: true,
  })) ?? [];

export async function compareServers(server: Server): Promise<void> {
  const chosen = await chooseFolders("Choose servers' folders, or a folder that holds them", localFolder());
  const [first] = chosen;
  if (!first) return;
  try {
    if (chosen.some(({ scheme }) => scheme !== 'file')) throw new Error('The folders must be on this computer.');
    const compare = (folders: readonly Uri[]): Promise<{ title: string; html: string }> =>
      server.request('tunelens/compare', { folders: folders.map(({ fsPath }) => fsPath) });
    // Some dialogs choose only one folder at a time.
    const { title, html } = await compare(chosen).catch(async (error: unknown) => {
      const title = 'Choose a server to compare it with';
      const others = chosen.length === 1 ? await chooseFolders(title, Uri.joinPath(first, '..')) : [];
      if (others.length === 0) throw error;
      return compare([first, ...others]);
    });
    window.createWebviewPanel('tunelens.comparison', title, ViewColumn.Active).webview.html = html;
  } catch (error) {
    showFailure('The servers were not compared.', error);
  }
}
