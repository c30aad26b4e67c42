// Each front end is a bundle of its own, so that an editor never waits for the command line's code.
import { createRequire } from 'node:module';
import type * as CommandLine from './cli/program';
import type * as Server from './lsp/server';

const load = createRequire(__filename);

function serve(): void {
  (load('./server.js') as typeof Server).serve(process.stdin, process.stdout);
}

const args = process.argv.slice(2);
const [first, ...rest] = args[0] === 'lsp' ? args.slice(1) : args;
if (first === '--stdio' && rest.every((arg) => /^--clientProcessId|^\d+$/.test(arg))) serve();
else void (load('./cli.js') as typeof CommandLine).run(args, serve);
