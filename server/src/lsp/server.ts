import { createConnection, type InitializeParams } from 'vscode-languageserver/node';
import { isObject } from '../machine/layer';
import { VERSION } from '../version';
import { serverCapabilities } from './capabilities';
import type { Context } from './context';
import { serveCommands } from './handlers/commands';
import { serveCompletion } from './handlers/completion';
import { serveEditing } from './handlers/editing';
import { serveMachine } from './handlers/machine';
import { serveNavigation } from './handlers/navigation';
import { serveReading } from './handlers/reading';
import { serveWhatIf } from './handlers/what-if';
import { Lifecycle } from './lifecycle';
import { OpenFiles, pathOfUri } from './open-files';
import { Preferences } from './preferences';
import { keepInStep } from './sync';
import { Typing } from './typing';

const SERVICES = [
  serveReading,
  serveNavigation,
  serveCompletion,
  serveEditing,
  serveWhatIf,
  serveMachine,
  serveCommands,
];

function foldersOf(params: InitializeParams): string[] {
  // Older clients send only the deprecated rootUri.
  const { rootUri } = params as { rootUri?: string | null };
  const uris = params.workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
  return uris.flatMap((uri) => pathOfUri(uri) ?? []);
}

export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const lifecycle = new Lifecycle();
  const connection = createConnection(input, output, { messageStrategy: lifecycle });
  lifecycle.answerOn(connection);
  connection.onInitialize((params) => {
    const { capabilities } = params;
    const isNeovim = params.clientInfo?.name === 'Neovim';
    const options: unknown = params.initializationOptions;
    const preferences = new Preferences(connection, capabilities, options);
    const context: Context = {
      connection,
      capabilities,
      files: new OpenFiles(preferences, foldersOf(params), isNeovim),
      typing: new Typing(),
      options: isObject(options) ? options : {},
    };
    for (const register of SERVICES) register(context);
    keepInStep(context, preferences);
    return {
      capabilities: serverCapabilities(capabilities, isNeovim),
      serverInfo: { name: 'Tunelens', version: VERSION },
    };
  });
  connection.listen();
}
