import { Command, CommanderError } from 'commander';
import { SimulationError } from '../host/simulator';
import { VERSION } from '../version';
import { checkCommand } from './commands/check';
import { compareCommand } from './commands/compare';
import { deployCommand } from './commands/deploy';
import { diffCommand } from './commands/diff';
import { explainCommand } from './commands/explain';
import { formatCommand } from './commands/format';
import { importCommand } from './commands/import';
import { modelCommand } from './commands/model';
import { raiseCommand } from './commands/raise';
import { simulateCommand } from './commands/simulate';
import { snapshotCommand } from './commands/snapshot';
import { complain, EXIT, exitQuietlyOnClosedPipe, raiseExitCode, UsageError } from './terminal';

function lspCommand(serve: () => void): Command {
  return new Command('lsp')
    .summary('run the language server')
    .description('Runs the language server for an editor, on standard input and output.')
    .option('--stdio', 'use standard input and output, the only transport')
    .option('--clientProcessId <pid>', 'exit when this process does')
    .action(serve);
}

function buildProgram(serve: () => void): Command {
  const program = new Command('tunelens')
    .description('Checks System V kernel tunable files (stune, mtune) and shows what each value will do.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({
      outputError: (text) => {
        complain(
          text
            .replace(/^error: /, '')
            .trim()
            .replaceAll('\n', ' '),
        );
      },
    })
    .addHelpText('after', '\nExit status: 0 fine, 1 findings, 2 wrong usage or unreadable input.');
  const commands = [
    checkCommand(),
    modelCommand(),
    explainCommand(),
    simulateCommand(),
    raiseCommand(),
    diffCommand(),
    deployCommand(),
    compareCommand(),
    formatCommand(),
    snapshotCommand(),
    importCommand(),
    lspCommand(serve),
  ];
  for (const command of commands) program.addCommand(command.copyInheritedSettings(program));
  return program;
}

export async function run(args: readonly string[], serve: () => void): Promise<void> {
  exitQuietlyOnClosedPipe();
  try {
    await buildProgram(serve).parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) raiseExitCode(error.exitCode === 0 ? EXIT.fine : EXIT.usage);
    else if (error instanceof UsageError || error instanceof SimulationError) complain(error.message);
    else throw error;
  }
}
