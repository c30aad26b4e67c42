import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { bytecodePathOf, loadBundle } from '../server/src/bundle';
import type * as Server from '../server/src/lsp/server';
import { RULES } from '../server/src/rules';

/** V8 compiles a function when it is first called, so the server is put through the rules' examples first. */
async function exercise({ serve }: typeof Server): Promise<void> {
  const [input, output] = [new PassThrough(), new PassThrough()];
  serve(input, output);
  const client = createMessageConnection(output, input);
  client.listen();
  await client.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  await client.sendNotification('initialized', {});
  const inTree = pathToFileURL(resolve('test-fixtures/unixware7/etc/conf/cf.d/stune')).href;
  for (const [index, { example }] of RULES.entries()) {
    for (const uri of [`untitled:${index}`, inTree]) {
      const textDocument = { uri, languageId: 'stune', version: 1, text: example?.wrong ?? '' };
      await client.sendNotification('textDocument/didOpen', { textDocument });
      await client.sendRequest('textDocument/hover', { textDocument, position: { line: 0, character: 0 } });
      await client.sendNotification('textDocument/didClose', { textDocument });
    }
  }
}

/** Saves the server's bytecode beside its bundle; see server/src/bundle.ts. */
export async function saveBytecode(bundlePath: string): Promise<void> {
  const { exports, script } = loadBundle(bundlePath);
  await exercise(exports as typeof Server);
  writeFileSync(bytecodePathOf(bundlePath), script.createCachedData());
}
