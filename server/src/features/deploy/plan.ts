// What a deployment will do to a server, and why it may not go ahead.
import { analyse, type Analysis } from '../../analysis/analyse';
import type { IdtuneCommands } from '../../catalog/catalog';
import { changedSettings, type SettingChange } from '../../resolve/changed-settings';
import type { Finding } from '../../rules/rule';
import { titlesOf } from '../../syntax/dialect';
import { excerpt } from '../../text/encoding';
import { difference, onMachineOf, type Difference } from '../diff/diff';
import { findingChanges, findingsNotIn, type FindingChanges } from '../diff/findings';
import { IDTUNE, stepsFor, type Step } from '../diff/idtune';
import { newHarm } from '../fixes/harm';

/** Its message has no capital or full stop at its ends. No flag overrules it. */
export class DeployError extends Error {}

export interface Stunes {
  /** As the server has it. */
  readonly before: Analysis;
  readonly after: Analysis;
  /** What the server's kernel was built from, where that differs from `before`. */
  readonly running?: Analysis;
}

export interface Plan extends Stunes {
  readonly host: string;
  readonly commands: IdtuneCommands;
  readonly difference: Difference;
  readonly steps: readonly Step[];
  /** The lines of the server's stune that the steps leave alone. */
  readonly otherLines: string;
  /** What was in the server's stune and not in its kernel. The build takes these in too. */
  readonly waiting: readonly SettingChange[];
  readonly findings: FindingChanges;
}

/** A path of the server, as a script spells it. */
export const underRoot = (command: string): string => command.replaceAll('/etc/conf', '"$DEPLOY_ROOT"/etc/conf');

export function commandsFor({ candidates, dictionary: { catalog, dialect } }: Analysis['subject']): IdtuneCommands {
  if (candidates.length > 1)
    throw new DeployError(`the system is not declared, and may be ${titlesOf(candidates, 'or')}; give --dialect`);
  if (!catalog.idtune)
    throw new DeployError(
      `${dialect.title} has no idtune, so no script can be written for it; keep a copy of the server's stune, put the new one in its place, and rebuild the kernel`,
    );
  return catalog.idtune;
}

const PRINTABLE = /^[ -~]+$/;

/** A script must pass through a terminal, and the oldest awk must take each name for a word. */
function requirePlain(host: string, steps: readonly Step[]): void {
  if (!/^[\w.-]+$/.test(host)) throw new DeployError(`"${excerpt(host)}" is not a plain host name; give --host`);
  const odd = steps.find(({ name, value = name }) => !/^[A-Za-z_]\w*$/.test(name) || !PRINTABLE.test(value));
  if (odd)
    throw new DeployError(
      `a script cannot change ${excerpt(odd.name)}, because its name is no plain word or its value is not plain ASCII; change that line on the server, and take a new snapshot`,
    );
}

/** The script changes values alone, so it cannot carry a repair to any other line. */
function requireSameResult({ before, after }: Stunes, otherLines: string, steps: readonly Step[]): void {
  const added = steps.map(({ name, value }) => (value === undefined ? '' : `${name}\t${value}\n`));
  const left = analyse(onMachineOf(after.subject, { ...before.subject.source, text: otherLines + added.join('') }));
  const [harm] = newHarm(after, left);
  const [missed] = changedSettings(left.subject.settings, after.subject.settings).filter(
    (change) => change.before !== undefined || !steps.some(({ name }) => name === change.name),
  );
  const irregular = before.subject.settings.find(
    ({ name, earlier, record }) => (earlier ?? record.name.start > 0) && steps.some((step) => step.name === name),
  );
  const fault =
    harm?.message ??
    (missed && `Its line for ${excerpt(missed.name)} is not a name and a value.`) ??
    (irregular && `Its line for ${excerpt(irregular.name)} is repeated, or does not start in the first column.`) ??
    (before.subject.source.encoding.hasByteOrderMark ? 'It starts with a byte-order mark.' : undefined);
  if (fault)
    throw new DeployError(
      `the server's stune has a fault that idtune cannot mend. ${fault} Correct it on the server, and take a new snapshot`,
    );
}

/** How a file was saved does not travel. These findings are the server's own, whatever the edited file has. */
const ABOUT_SAVING = new Set(['line-endings', 'file-encoding', 'final-newline', 'whitespace-line']);

function asOnServer({ before, after }: Stunes): Analysis {
  const findings = [
    ...after.findings.filter(({ code }) => !ABOUT_SAVING.has(code)),
    ...before.findings.filter(({ code }) => ABOUT_SAVING.has(code)),
  ];
  return { ...after, findings };
}

export function planOf(stunes: Stunes, host: string): Plan {
  const { before, running = before } = stunes;
  const after = asOnServer(stunes);
  const commands = commandsFor(after.subject);
  const changes = difference(before, after);
  const steps = stepsFor(changes.settings, commands, after.tuning, underRoot(IDTUNE));
  const names = new Set(steps.map(({ name }) => name));
  const otherLines = (before.subject.source.text.match(/[^\n]*\n|[^\n]+/g) ?? [])
    .filter((line) => !names.has(/[^ \t\n]+/.exec(line)?.[0] ?? ''))
    .map((line) => (line.endsWith('\n') ? line : `${line}\n`))
    .join('');
  const { added, gone } = findingChanges(before, after);
  const newToKernel = findingsNotIn(after, running);
  // An error that the user has silenced may still stop the build.
  const silenced = newHarm(before, after)
    .filter(({ code }) => !ABOUT_SAVING.has(code))
    .filter(({ code, span }) => !added.some((shown) => shown.code === code && shown.span.line === span.line))
    .map((finding): Finding => ({ ...finding, severity: 'warning' }));
  const findings = { added: [...new Set([...added, ...newToKernel]), ...silenced], gone };
  if (!findings.added.some(({ severity }) => severity === 'error')) {
    requirePlain(host, steps);
    requireSameResult(stunes, otherLines, steps);
    if (steps.length === 0)
      throw new DeployError("no setting differs from the server's stune, so there is nothing to deploy");
  }
  const waiting = changedSettings(running.subject.settings, before.subject.settings).filter(
    ({ name }) => !names.has(name),
  );
  return { ...stunes, after, host, commands, difference: changes, steps, otherLines, waiting, findings };
}
