// Each front end is a bundle of its own, so that an editor never waits for the command line's code.
import { join } from 'node:path';
import { loadBundle } from './bundle';
import type * as CommandLine from './cli/program';
import type * as Server from './lsp/server';

function serve(): void {
  (loadBundle(join(__dirname, 'server.js')).exports as typeof Server).serve(process.stdin, process.stdout);
}

const args = process.argv.slice(2);
const [first, ...rest] = args[0] === 'lsp' ? args.slice(1) : args;
if (first === '--stdio' && rest.every((arg) => /^--clientProcessId|^\d+$/.test(arg))) serve();
else void (loadBundle(join(__dirname, 'cli.js')).exports as typeof CommandLine).run(args, serve);
