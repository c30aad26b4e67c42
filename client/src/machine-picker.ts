import { commands, type QuickPickItem, QuickPickItemKind, Uri, window, workspace } from 'vscode';
import type { Choice, Trial } from '../../server/src/features/reports/report-data';
import { isSettingsFile } from './documents';
import { errorMessage } from './error-message';
import type { Server } from './server';

export const CHOOSE_MACHINE = 'tunelens.chooseMachine';

interface Action extends QuickPickItem {
  readonly run?: () => Thenable<unknown>;
}

/** Asks for one fact about the machine and writes it into the file as a `tunelens:` comment. */
export async function chooseMachine(
  server: Server,
  uri = window.activeTextEditor?.document.uri.toString(),
): Promise<void> {
  const machine = uri === undefined ? null : await server.request('tunelens/machine', { uri });
  if (uri === undefined || !machine) {
    void window.showInformationMessage('Open a stune or mtune file to choose its machine.');
    return;
  }

  const declare = async (
    title: string,
    choices: readonly Choice[],
    key: keyof Trial,
    ...more: Action[]
  ): Promise<void> => {
    const actions = choices.map(({ label, value }) => ({
      label,
      description: `${key}=${value}`,
      run: () => server.applyTrial(uri, { [key]: value }),
    }));
    await offer(title, 'Written into the file as a tunelens: comment', [...actions, ...more]);
  };
  const otherSize = { label: 'Another size…', alwaysShow: true, run: () => askForMemory(server, uri) };
  const actions: Action[] = [
    { label: '$(chip) Memory…', run: () => declare('Memory', machine.memories, 'memory', otherSize) },
    { label: '$(pulse) Workload…', run: () => declare('Workload', machine.workloads, 'workload') },
    { label: '$(server) Dialect…', run: () => declare('Dialect', machine.dialects, 'dialect') },
  ];
  if (isSettingsFile(await workspace.openTextDocument(Uri.parse(uri)))) {
    actions.push(
      { label: '', kind: QuickPickItemKind.Separator },
      {
        label: '$(graph-line) Open the what-if panel',
        run: () => commands.executeCommand('tunelens.openWhatIf', Uri.parse(uri)),
      },
    );
  }
  await offer(machine.label, 'What should change?', actions).catch((error: unknown) => {
    void window.showErrorMessage(errorMessage(error));
  });
}

async function offer(title: string, placeHolder: string, actions: readonly Action[]): Promise<void> {
  const picked = await window.showQuickPick(actions, { title, placeHolder, matchOnDescription: true });
  await picked?.run?.();
}

async function askForMemory(server: Server, uri: string): Promise<void> {
  const memory = await window.showInputBox({
    title: 'Memory',
    prompt: 'A size with its unit, such as 384M or 6G',
    validateInput: (text) =>
      server.request('tunelens/trialEdit', { uri, trial: { memory: text } }).then(() => null, errorMessage),
  });
  if (memory) await server.applyTrial(uri, { memory });
}
