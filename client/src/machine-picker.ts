import { commands, type QuickPickItem, QuickPickItemKind, Uri, window, workspace } from 'vscode';
import type { ChoiceField } from '../../server/src/features/completion/choices';
import type { MachineStatus } from '../../server/src/lsp/protocol';
import { isSettingsFile } from './documents';
import { errorMessage } from './error-message';
import { offerToReopen } from './older-encoding';
import type { Server } from './server';
import { completeStep } from './walkthrough';

export const CHOOSE_MACHINE = 'tunelens.chooseMachine';

const QUESTIONS: Readonly<Record<ChoiceField, string>> = {
  memory: 'How much memory does the machine have?',
  workload: 'What does the machine run?',
  dialect: 'Which system is this file for?',
};

interface PickerAction extends QuickPickItem {
  readonly run?: () => Thenable<unknown>;
}

/** Asks for one fact about the machine, `field` if given, and writes it into the file as a `tunelens:` comment. */
export async function chooseMachine(
  server: Server,
  uri = window.activeTextEditor?.document.uri.toString(),
  field?: ChoiceField,
): Promise<void> {
  const machine = uri === undefined ? null : await server.request('tunelens/machine', { uri });
  if (uri === undefined || !machine) {
    void window.showInformationMessage('Open a stune or mtune file to choose its machine.');
    return;
  }
  if (server.misread.has(uri)) return offerToReopen(uri);
  try {
    await (field ? askFor(server, uri, machine, field) : askWhatToChange(server, uri, machine));
  } catch (error) {
    void window.showErrorMessage(errorMessage(error));
  }
}

async function askWhatToChange(server: Server, uri: string, machine: MachineStatus): Promise<void> {
  const actions: PickerAction[] = [
    { label: '$(chip) Memory…', run: () => askFor(server, uri, machine, 'memory') },
    { label: '$(pulse) Workload…', run: () => askFor(server, uri, machine, 'workload') },
    { label: '$(server) Dialect…', run: () => askFor(server, uri, machine, 'dialect') },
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
  await offer(machine.label, 'What should change?', actions);
}

async function askFor(server: Server, uri: string, machine: MachineStatus, field: ChoiceField): Promise<void> {
  const choices = { memory: machine.memories, workload: machine.workloads, dialect: machine.dialects }[field];
  const actions: PickerAction[] = choices.map(({ label, value }) => ({
    label,
    description: `${field}=${value}`,
    run: () => declare(server, uri, { [field]: value }),
  }));
  if (field === 'memory')
    actions.push({ label: 'Another size…', alwaysShow: true, run: () => askForMemory(server, uri) });
  await offer(QUESTIONS[field], 'Written into the file as a tunelens: comment', actions);
}

async function declare(server: Server, uri: string, fields: Partial<Record<ChoiceField, string>>): Promise<void> {
  await server.applyTrial(uri, fields);
  await completeStep('machine');
}

async function offer(title: string, placeHolder: string, actions: readonly PickerAction[]): Promise<void> {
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
  if (memory) await declare(server, uri, { memory });
}
