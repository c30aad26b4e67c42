import { type CodeAction, CodeActionKind, type Command, commands, type ExtensionContext, window } from 'vscode';

export const COMPLETE_STEP = 'tunelens.completeStep';

let loading: Thenable<unknown> | undefined;

/**
 * VS Code reads the extensions' walkthroughs when it first needs one, which is too late for that call. This call names
 * no step, so it changes nothing, but it has them read.
 */
async function loadWalkthroughs(): Promise<void> {
  await (loading ??= commands
    .executeCommand('welcome.markStepIncomplete', 'tunelens')
    .then(undefined, () => undefined));
}

/** VS Code opens no walkthrough while any group shows one, as its Welcome page does on a first launch. */
async function leaveOtherWalkthroughs(): Promise<void> {
  const groups = window.tabGroups.all;
  // The API gives the Welcome page no input. On any other page, going back does nothing.
  if (!groups.some(({ activeTab }) => activeTab && activeTab.input === undefined)) return;
  for (let left = groups.length; left > 0; left--) {
    await commands.executeCommand('welcome.goBack');
    await commands.executeCommand('workbench.action.focusNextGroup');
  }
}

export async function openWalkthrough({ extension }: ExtensionContext): Promise<void> {
  await loadWalkthroughs();
  await leaveOtherWalkthroughs();
  await commands.executeCommand('workbench.action.openWalkthrough', `${extension.id}#start`);
}

/** Ticks a step when its work is done. That its command was run says little, since a dialog can be cancelled. */
export async function completeStep(step: 'machine' | 'fix' | 'trial' | 'deploy'): Promise<void> {
  await loadWalkthroughs();
  await commands.executeCommand('setContext', `tunelens.done.${step}`, true);
}

export function completeStepWhenTaken(action: CodeAction | Command): void {
  if ('kind' in action && action.kind && CodeActionKind.QuickFix.contains(action.kind))
    action.command ??= { title: action.title, command: COMPLETE_STEP, arguments: ['fix'] };
}
