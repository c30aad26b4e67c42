// A Bourne shell script that turns one stune into another and rebuilds, with no question asked.
import { quote } from 'shlex';
import type { Analysis } from '../../analysis/analyse';
import type { IdtuneCommands } from '../../catalog/catalog';
import type { SettingChange } from '../../resolve/changed-settings';
import type { Setting } from '../../resolve/setting';
import type { Tuning } from '../../resolve/tuning';
import { EDIT_STUNE } from '../../syntax/command';

const IDTUNE = '/etc/conf/bin/idtune';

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

/** Quoting cannot stop a leading dash from being read as an option. */
const looksLikeOption = (name: string): boolean => name.startsWith('-');

function resetCommand(name: string, { canReset }: IdtuneCommands, { inputs: { dictionary } }: Tuning): string {
  const [byIdtune, byEditing] = [`${IDTUNE} -f -d ${quote(name)}`, `${EDIT_STUNE} ${quote(name)}`];
  if (!canReset || looksLikeOption(name)) return byEditing;
  // idtune fails on a name that the system does not define, and so would the build if its line stayed.
  if (dictionary.hasOwn) return dictionary.isOwn(name) ? byIdtune : byEditing;
  return dictionary.find(name) ? `${byIdtune} || ${byEditing}` : byEditing;
}

/** A default, such as 0 for automatic, that lies outside its own limits. */
function isDefaultOutOfRange({ definition, value }: Setting, tuning: Tuning): boolean {
  if (!definition || value === undefined) return false;
  const { default: fallback, min = value, max = value } = tuning.figuresOf(definition);
  return value === fallback && (value < min || value > max);
}

function commandFor({ name, after }: SettingChange, commands: IdtuneCommands, tuning: Tuning): string {
  const value = after?.record.value?.text;
  if (!after || value === undefined || (commands.checksRange && isDefaultOutOfRange(after, tuning)))
    return resetCommand(name, commands, tuning);
  // OpenServer 5 keeps strings, such as the node name, in stune without defining them.
  const isLooseString = tuning.inputs.dictionary.dialect.quotedStrings && value.startsWith('"');
  const tool = isLooseString || looksLikeOption(name) ? EDIT_STUNE : `${IDTUNE} -f`;
  return `${tool} ${quote(name)} ${quote(value)}`;
}

/** Only the system's own mtune could tell whether it takes this name and value. */
function mayBeRefused({ after }: SettingChange, tuning: Tuning): boolean {
  return after !== undefined && (!after.definition || tuning.breaches.has(after));
}

/** The script stops at the first command that fails, so the changes that may be refused come before the others. */
export function idtuneScript(changes: readonly SettingChange[], commands: IdtuneCommands, target: Analysis): string {
  if (changes.length === 0) return '#!/bin/sh\n# No setting differs.\n';
  const { tuning, subject } = target;
  const refusable = changes.filter((change) => mayBeRefused(change, tuning));
  const sure = changes.filter((change) => !mayBeRefused(change, tuning));
  const calls = [...refusable, ...sure].map((change) => commandFor(change, commands, tuning));
  const lines = [
    '#!/bin/sh',
    `# For ${subject.document.dialect.title}.`,
    'set -e',
    ...(calls.some((call) => call.includes(EDIT_STUNE)) ? defineEditStune(commands) : []),
    ...(commands.workingDirectory ? [`cd ${commands.workingDirectory}`] : []),
    ...calls,
    commands.rebuild,
  ];
  return `${lines.join('\n')}\n`;
}
