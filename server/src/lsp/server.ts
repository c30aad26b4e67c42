import type { InitializeParams } from 'vscode-languageserver';
import { isObject } from '../machine/layer';
import { VERSION } from '../version';
import { serverCapabilities } from './capabilities';
import type { Context } from './context';
import { FileSystems } from './file-systems';
import { serveChanges } from './handlers/change';
import { serveCommands } from './handlers/commands';
import { serveCompletion } from './handlers/completion';
import { serveEditing } from './handlers/editing';
import { serveMachine } from './handlers/machine';
import { serveNavigation } from './handlers/navigation';
import { serveReading } from './handlers/reading';
import { serveSnapshots } from './handlers/snapshot';
import { serveWhatIf } from './handlers/what-if';
import { createConnection } from './library';
import { Lifecycle } from './lifecycle';
import { OpenFiles } from './open-files';
import { Preferences } from './preferences';
import type { InitializationOptions } from './protocol';
import { keepInStep } from './sync';
import { Typing } from './typing';

const SERVICES = [
  serveReading,
  serveNavigation,
  serveCompletion,
  serveEditing,
  serveWhatIf,
  serveMachine,
  serveSnapshots,
  serveChanges,
  serveCommands,
];

function foldersOf(params: InitializeParams): string[] {
  // Older clients send only the deprecated rootUri.
  const { rootUri } = params as { rootUri?: string | null };
  return params.workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
}

export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const lifecycle = new Lifecycle();
  const connection = createConnection(input, output, { messageStrategy: lifecycle });
  lifecycle.answerOn(connection);
  connection.onInitialize((params) => {
    const { capabilities } = params;
    const given: unknown = params.initializationOptions;
    const options: InitializationOptions = isObject(given) ? given : {};
    const isVim = params.clientInfo?.name === 'Neovim' || options.isVim === true;
    const systems = new FileSystems(options.suppliesFiles ? connection : undefined);
    const preferences = new Preferences(connection, capabilities, options);
    const context: Context = {
      connection,
      capabilities,
      files: new OpenFiles(preferences, systems, foldersOf(params), isVim),
      typing: new Typing(),
      options,
    };
    for (const register of SERVICES) register(context);
    keepInStep(context, preferences);
    return {
      capabilities: serverCapabilities(capabilities, isVim),
      serverInfo: { name: 'Tunelens', version: VERSION },
    };
  });
  connection.listen();
}
