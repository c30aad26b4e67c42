// Each front end is loaded only when it is wanted, so that an editor never waits for the command line's code.
async function serve(): Promise<void> {
  (await import('./lsp/server')).serve();
}

async function main(args: readonly string[]): Promise<void> {
  const [first, ...rest] = args[0] === 'lsp' ? args.slice(1) : args;
  if (first === '--stdio' && rest.every((arg) => /^--clientProcessId|^\d+$/.test(arg))) await serve();
  else await (await import('./cli/program')).run(args, serve);
}

void main(process.argv.slice(2));
