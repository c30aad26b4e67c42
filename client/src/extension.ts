import { commands, type ExtensionContext, type Uri, window } from 'vscode';
import type { ChoiceField } from '../../server/src/features/completion/choices';
import { compareServers, saveDeployScript } from './change';
import { reportCursor } from './cursor';
import { stuneAtHand } from './documents';
import { openExample } from './example';
import { FORMAT_COMMANDS, registerFormatCommands } from './file-format';
import { CHOOSE_MACHINE, chooseMachine } from './machine-picker';
import { showMachineStatus } from './machine-status';
import { reopenMisreadFiles } from './older-encoding';
import { registerRulePages } from './rule-pages';
import { Server } from './server';
import { importSnapshot, registerImportSummaries, saveSnapshotScript } from './snapshot';
import { completeOnTab } from './tab-completion';
import { restoreTabSettings } from './tab-settings';
import { toggleComment } from './toggle-comment';
import { COMPLETE_STEP, completeStep, openWalkthrough } from './walkthrough';
import { WhatIfPanel } from './what-if/panel';

let running: Server | undefined;

export function activate(context: ExtensionContext): void {
  const options = { lensCommand: CHOOSE_MACHINE, suppliesFiles: true, ...FORMAT_COMMANDS };
  const server = new Server(context.asAbsolutePath('dist/tunelens.js'), options);
  running = server;
  context.subscriptions.push(
    showMachineStatus(server),
    reportCursor(server),
    registerFormatCommands(),
    reopenMisreadFiles(server),
    completeOnTab(server),
    restoreTabSettings(),
    registerRulePages(server),
    registerImportSummaries(),
    WhatIfPanel.restoreOnReload(server, context.extensionUri),
    commands.registerCommand(CHOOSE_MACHINE, (uri?: string, field?: ChoiceField) => chooseMachine(server, uri, field)),
    commands.registerCommand('tunelens.openWhatIf', (uri?: Uri) =>
      WhatIfPanel.show(server, context.extensionUri, uri ?? stuneAtHand()?.uri),
    ),
    commands.registerCommand(COMPLETE_STEP, completeStep),
    commands.registerCommand('tunelens.getStarted', () => openWalkthrough(context)),
    commands.registerCommand('tunelens.openExample', () => openExample(context)),
    commands.registerCommand('tunelens.saveSnapshotScript', () => saveSnapshotScript(context)),
    commands.registerCommand('tunelens.importSnapshot', () => importSnapshot(context, server)),
    commands.registerCommand('tunelens.saveDeployScript', () => saveDeployScript(server)),
    commands.registerCommand('tunelens.compareServers', () => compareServers(server)),
    commands.registerCommand('tunelens.checkScript', () => {
      const document = window.activeTextEditor?.document;
      return document && server.checkScript(document);
    }),
    commands.registerCommand('tunelens.restartServer', () => server.restart()),
    commands.registerCommand('tunelens.showLog', () => {
      server.log.show();
    }),
    commands.registerTextEditorCommand('tunelens.toggleComment', toggleComment),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
