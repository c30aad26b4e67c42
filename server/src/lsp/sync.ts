import { TextDocument } from 'vscode-languageserver-textdocument';
import { prematureFindings } from '../features/typing/unfinished';
import { CheckScheduler } from './check-scheduler';
import type { Context } from './context';
import { DidChangeWorkspaceFoldersNotification, TextDocuments } from './library';
import type { Preferences } from './preferences';
import type { Notifications } from './protocol';

/** Many clients watch no files, and watchers miss changes on network mounts, so the few local files in use are polled. */
const POLL_MILLISECONDS = 500;
/** A small tree is also looked at before every check. For a large one that would cost more than the check. */
const MOST_WATCHED_PER_EDIT = 32;
const CURSOR = 'tunelens/cursor' satisfies keyof Notifications;

/** Keeps the findings in step with the editor's text, its settings and the disk. */
export function keepInStep(context: Context, preferences: Preferences): void {
  const { connection, files, typing } = context;
  const documents = new TextDocuments<TextDocument>({
    create: TextDocument.create,
    update(document, changes, version) {
      typing.noteEdit(document.uri, changes);
      return TextDocument.update(document, changes, version);
    },
  });
  const checker = new CheckScheduler(context);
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
    if (isNew) {
      typing.lastUri = uri;
      checker.awaitSettings(uri);
      files.systems.noteUse(uri);
    }
    const looksAtDisk = isNew || files.systems.local.workspace.files.watchedCount <= MOST_WATCHED_PER_EDIT;
    checker.check([...files.update(document), ...(looksAtDisk ? files.refresh() : [])], uri);
    if (isNew) pullPreferences(uri);
  });
  documents.onDidClose(({ document: { uri } }) => {
    const others = files.close(uri);
    typing.stop();
    preferences.forget(uri);
    checker.forget(uri);
    checker.check(others);
  });
  documents.onDidSave(({ document }) => {
    typing.stop();
    files.systems.noteUse(document.uri);
    lookAtDisk();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) files.systems.noteChange(uri);
    lookAtDisk();
  });
  files.systems.onNews = (system) => {
    checker.check(files.invalidate(files.all().filter((file) => file.system === system)));
  };
  setInterval(lookAtDisk, POLL_MILLISECONDS).unref();

  typing.onRest = (uri, cursor) => {
    const file = files.get(uri);
    if (file?.analysis && !file.isScript && prematureFindings(file.analysis, cursor).length > 0) checker.check([file]);
  };
  connection.onNotification(CURSOR, ({ place }: Notifications[typeof CURSOR]) => {
    if (place) typing.noteVisit(place.uri, place.line);
    else typing.stop();
  });

  connection.onInitialized(() => {
    preferences.subscribe();
  });
  connection.onDidChangeConfiguration((change) => {
    preferences.push(change.settings);
    for (const { uri } of files.all()) pullPreferences(uri);
  });
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    const kept = files.folders.filter((folder) => !event.removed.some(({ uri }) => uri === folder));
    files.folders = [...kept, ...event.added.map(({ uri }) => uri)];
    // A folder has settings of its own, and a workload's path starts from it.
    for (const { uri } of files.all()) pullPreferences(uri);
  });
  documents.listen(connection);
}
