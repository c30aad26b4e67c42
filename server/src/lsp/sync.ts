import { TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Checker } from './checker';
import type { Context } from './context';
import type { Preferences } from './preferences';

/** Many clients watch no files, and watchers miss changes on network mounts, so the few files in use are polled. */
const POLL_MILLISECONDS = 500;
/** A small tree is also looked at before every check. For a large one that would cost more than the check. */
const MOST_WATCHED_PER_EDIT = 32;

/** Keeps the findings in step with the editor's text, its settings and the disk. */
export function keepInStep({ connection, files, capabilities, options }: Context, preferences: Preferences): void {
  const documents = new TextDocuments(TextDocument);
  const checker = new Checker(connection, files, capabilities, options);
  const pullPreferences = (uri: string): void => {
    preferences.pull(uri, () => {
      checker.recheck(uri);
    });
  };
  const lookAtDisk = (): void => {
    checker.check(files.refresh());
  };

  documents.onDidChangeContent(({ document }) => {
    const { uri } = document;
    const isNew = !files.get(uri);
    if (isNew) checker.hold(uri);
    const looksAtDisk = isNew || files.workspace.files.watchedCount <= MOST_WATCHED_PER_EDIT;
    checker.check([...files.update(document), ...(looksAtDisk ? files.refresh() : [])], uri);
    if (isNew) pullPreferences(uri);
  });
  documents.onDidClose(({ document: { uri } }) => {
    const others = files.close(uri);
    preferences.forget(uri);
    checker.forget(uri);
    checker.check(others);
  });
  documents.onDidSave(lookAtDisk);
  connection.onDidChangeWatchedFiles(lookAtDisk);
  setInterval(lookAtDisk, POLL_MILLISECONDS).unref();

  connection.onInitialized(() => {
    preferences.subscribe();
  });
  connection.onDidChangeConfiguration((change) => {
    preferences.push(change.settings);
    for (const { uri } of files.all()) pullPreferences(uri);
  });
  documents.listen(connection);
}
