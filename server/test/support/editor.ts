import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, vi } from 'vitest';
import {
  createMessageConnection,
  MessageType,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { COMMAND } from './folder';

export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 30_000, interval: 10 });

export const ACTION_LITERALS = {
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
};

/** A client of the bundled server, over stdio. Every test also holds the server to a quiet stderr and no logged error. */
export async function startEditor({
  capabilities = {},
  handlers = {},
  command = COMMAND,
  args = ['lsp', '--stdio'],
  beforeInitialize = () => undefined,
  ...params
} = {}) {
  const server = spawn(process.execPath, [command, ...args]);
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const [published, notifications, noise, versions] = [[], [], [], new Map()];
  server.stderr.on('data', (chunk) => noise.push(String(chunk)));
  connection.onNotification('textDocument/publishDiagnostics', (publication) => published.push(publication));
  connection.onNotification(
    'window/logMessage',
    ({ type, message }) => type <= MessageType.Warning && noise.push(message),
  );
  connection.onNotification((method, payload) => notifications.push({ method, payload }));
  connection.onUnhandledProgress(({ value }) => notifications.push({ method: '$/progress', payload: value }));
  for (const [method, handler] of Object.entries(handlers)) connection.onRequest(method, handler);
  connection.listen();
  onTestFinished(() => {
    connection.dispose();
    server.kill();
    expect(noise).toEqual([]);
  });

  await beforeInitialize(connection);
  const initialized = await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities,
    ...params,
  });
  await connection.sendNotification('initialized', {});
  const diagnostics = (uri) => published.findLast((publication) => publication.uri === uri)?.diagnostics;
  const codes = (uri) => diagnostics(uri)?.map(({ code }) => code);
  return {
    initialized,
    published,
    notifications,
    server,
    exited: once(server, 'exit'),
    diagnostics,
    request: (method, payload) => (payload ? connection.sendRequest(method, payload) : connection.sendRequest(method)),
    notify: (method, payload) =>
      payload ? connection.sendNotification(method, payload) : connection.sendNotification(method),
    ask: (feature, uri, rest) => connection.sendRequest(`textDocument/${feature}`, { textDocument: { uri }, ...rest }),
    expectCodes: (uri, expected) => eventually(() => expect(codes(uri)).toEqual(expected)),
    open(uri, text, languageId = 'stune') {
      versions.set(uri, 1);
      return connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId, version: 1, text },
      });
    },
    change(uri, text, range) {
      versions.set(uri, versions.get(uri) + 1);
      return connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: versions.get(uri) },
        contentChanges: [{ text, range }],
      });
    },
    close: (uri) => connection.sendNotification('textDocument/didClose', { textDocument: { uri } }),
  };
}

export const at = (line, character) => ({ position: { line, character } });
export const range = (line, start, end, endLine = line) => ({
  start: { line, character: start },
  end: { line: endLine, character: end },
});
