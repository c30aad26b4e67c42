import { Command } from 'commander';
import { DeployError } from '../../features/deploy/plan';
import { prepareDeployment } from '../../host/deploy';
import { stuneAt } from '../inputs';
import { examples, memoryOption, withCommonOptions, type CommonOptions } from '../options';
import { writePage } from '../rewrite';
import { Session } from '../session';
import { EXIT, note, print, raiseExitCode, UsageError } from '../terminal';

interface DeployOptions extends CommonOptions {
  readonly from?: string;
  readonly host?: string;
  readonly html?: string;
  readonly force?: boolean;
}

async function deploy(folder: string, options: DeployOptions): Promise<void> {
  const session = new Session(options);
  const loadStune = async (name: string): ReturnType<Session['loadStune']> => {
    const subject = await session.loadStune(stuneAt(name, session.disk));
    if (subject.script) throw new UsageError(`${name} is a script, and not a stune`);
    return subject;
  };
  const earlier = options.from === undefined ? undefined : (await loadStune(options.from)).source;
  const { name } = stuneAt(folder, session.disk);
  const request = { subject: await loadStune(name), name, earlier, host: options.host };
  const { objections, cautions, files } = await prepareDeployment(
    request,
    session.workspace.read,
    session.simulator,
  ).catch((error: unknown) => {
    throw error instanceof DeployError ? new UsageError(error.message) : error;
  });
  if (!files || (objections.length > 0 && !options.force)) {
    raiseExitCode(EXIT.findings);
    note(`no script was written, because the change brings a new ${files ? 'warning' : 'error'}.`);
    for (const objection of objections) note(objection);
    if (files) note('To deploy it all the same, give --force.');
    return;
  }
  if (options.html !== undefined) await writePage(session, options.html, files.page);
  for (const caution of cautions) note(caution);
  print(files.script);
}

export function deployCommand(): Command {
  const command = new Command('deploy')
    .summary('print the script that takes a change to the server, and back')
    .description(
      "Prints a Bourne shell script that makes the changes in a server's stune since its import. The script checks the server, keeps a copy, reads each value back, builds the kernel, and can undo the change. It never reboots.",
    )
    .argument('<folder>', "a server's folder, or its stune")
    .option('--html <out>', 'also write a page for a change request')
    .option('--force', 'go on although the change brings a new warning')
    .option('--from <stune>', 'the stune as the server has it, for a folder that does not record it')
    .option('--host <name>', 'what uname -n prints on the server, for a folder that does not record it')
    .addOption(memoryOption());
  return withCommonOptions(command)
    .addHelpText(
      'after',
      examples(
        'tunelens deploy web01 --html request.html > change.sh',
        'tunelens deploy copy/stune --from copy/stune.orig --host web01 > change.sh',
      ),
    )
    .action(deploy);
}
