import { createConnection, type InitializeParams } from 'vscode-languageserver/node';
import { VERSION } from '../version';
import { isObject } from '../machine/layer';
import { serverCapabilities } from './capabilities';
import type { Context } from './context';
import { serveEditing } from './handlers/editing';
import { serveNavigation } from './handlers/navigation';
import { serveReading } from './handlers/reading';
import { serveWhatIf } from './handlers/what-if';
import { OpenFiles, pathOfUri } from './open-files';
import { Preferences } from './preferences';
import { keepInStep } from './sync';

function foldersOf(params: InitializeParams): string[] {
  // Older clients send only the deprecated rootUri.
  const { rootUri } = params as { rootUri?: string | null };
  const uris = params.workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
  return uris.flatMap((uri) => pathOfUri(uri) ?? []);
}

export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const connection = createConnection(input, output);
  connection.onInitialize((params) => {
    const { capabilities } = params;
    const options: unknown = params.initializationOptions;
    const preferences = new Preferences(connection, capabilities, options);
    const context: Context = {
      connection,
      capabilities,
      files: new OpenFiles(preferences, foldersOf(params)),
      options: isObject(options) ? options : {},
    };
    for (const register of [serveReading, serveNavigation, serveEditing, serveWhatIf]) register(context);
    keepInStep(context, preferences);
    return { capabilities: serverCapabilities(capabilities), serverInfo: { name: 'Tunelens', version: VERSION } };
  });
  connection.listen();
}
