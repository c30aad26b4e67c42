// The Bourne shell commands that turn one stune into another, with no question asked.
import { quote } from 'shlex';
import type { Analysis } from '../../analysis/analyse';
import type { IdtuneCommands } from '../../catalog/catalog';
import { meaningOf, type SettingChange } from '../../resolve/changed-settings';
import type { Tuning } from '../../resolve/tuning';
import { EDIT_STUNE } from '../../syntax/command';

export const IDTUNE = '/etc/conf/bin/idtune';

/**
 * In the oldest dialects of sh and awk, where `set -e` may not reach into a function.
 * It copies back, since mv would lose the file's owner and mode.
 */
function defineEditStune({ stunePath }: IdtuneCommands): string[] {
  return [
    "# For what idtune cannot do: deletes a name's line, and writes a new one if a value is given.",
    `${EDIT_STUNE}() {`,
    `  awk '$1 != name' name="$1" ${stunePath} > ${stunePath}.$$ || exit 1`,
    `  if [ $# -gt 1 ]; then cat >> ${stunePath}.$$ <<END || exit 1`,
    '$1\t$2',
    'END',
    '  fi',
    `  cp ${stunePath}.$$ ${stunePath} || exit 1`,
    `  rm -f ${stunePath}.$$`,
    '}',
  ];
}

/** One change, as a command. */
export interface Step {
  readonly name: string;
  /** What the name's line in stune holds afterwards. Absent where it has no line. */
  readonly value?: string;
  /** The value is the default, for which idtune may write no line. */
  readonly isDefault?: boolean;
  readonly command: string;
}

/** Quoting cannot stop a leading dash from being read as an option. */
const looksLikeOption = (name: string): boolean => name.startsWith('-');

function resetStep(name: string, idtune: string, { canReset }: IdtuneCommands, tuning: Tuning): Step {
  const { dictionary } = tuning.inputs;
  const [byIdtune, byEditing] = [`${idtune} -f -d ${quote(name)}`, `${EDIT_STUNE} ${quote(name)}`];
  if (!canReset || looksLikeOption(name)) return { name, command: byEditing };
  // idtune fails on a name that the system does not define, and so would the build if its line stayed.
  if (dictionary.hasOwn) return { name, command: dictionary.isOwn(name) ? byIdtune : byEditing };
  return { name, command: dictionary.find(name) ? `${byIdtune} || ${byEditing}` : byEditing };
}

function stepFor({ name, after }: SettingChange, idtune: string, commands: IdtuneCommands, tuning: Tuning): Step {
  if (!after) return resetStep(name, idtune, commands, tuning);
  const number = after.value ?? 0n;
  const { default: fallback, min = number, max = number } = after.definition ? tuning.figuresOf(after.definition) : {};
  const isDefault = after.value !== undefined && number === fallback;
  // A default, such as 0 for automatic, may lie outside its own limits.
  if (commands.checksRange && isDefault && (number < min || number > max))
    return resetStep(name, idtune, commands, tuning);
  // A number is passed in decimal, because the old `test` reads a hexadecimal one as 0.
  const value = String(meaningOf(after));
  // OpenServer 5 keeps strings, such as the node name, in stune without defining them.
  const isLooseString = tuning.inputs.dictionary.dialect.quotedStrings && value.startsWith('"');
  const tool = isLooseString || looksLikeOption(name) ? EDIT_STUNE : `${idtune} -f`;
  return { name, value, isDefault, command: `${tool} ${quote(name)} ${quote(value)}` };
}

/** Only the system's own mtune could tell whether it takes this name and value. */
function mayBeRefused({ after }: SettingChange, tuning: Tuning): boolean {
  return after !== undefined && (!after.definition || tuning.breaches.has(after));
}

/** A script stops at the first command that fails, so the changes that may be refused come before the others. */
export function stepsFor(
  changes: readonly SettingChange[],
  commands: IdtuneCommands,
  tuning: Tuning,
  idtune = IDTUNE,
): Step[] {
  return changes
    .toSorted((a, b) => Number(mayBeRefused(b, tuning)) - Number(mayBeRefused(a, tuning)))
    .map((change) => stepFor(change, idtune, commands, tuning));
}

/** For an idtune that refuses a value and still exits with 0. */
function readBack({ name, value, isDefault }: Step, { stunePath, refusalStatus }: IdtuneCommands): string[] {
  if (refusalStatus !== 0 || value === undefined) return [];
  const program = `$1 == name { found = $2 } END { exit (found != value${isDefault ? ' && found != ""' : ''}) }`;
  return [`awk '${program}' ${quote(`name=${name}`)} ${quote(`value=${value}`)} ${stunePath}`];
}

export function idtuneScript(changes: readonly SettingChange[], commands: IdtuneCommands, target: Analysis): string {
  if (changes.length === 0) return '#!/bin/sh\n# No setting differs.\n';
  const steps = stepsFor(changes, commands, target.tuning);
  const lines = [
    '#!/bin/sh',
    `# For ${target.subject.document.dialect.title}. This keeps no copy and has no undo; tunelens deploy has both.`,
    'set -e',
    ...(steps.some(({ command }) => command.includes(EDIT_STUNE)) ? defineEditStune(commands) : []),
    ...(commands.workingDirectory ? [`cd ${commands.workingDirectory}`] : []),
    ...steps.flatMap((step) => [step.command, ...readBack(step, commands)]),
    commands.rebuild,
  ];
  return `${lines.join('\n')}\n`;
}
