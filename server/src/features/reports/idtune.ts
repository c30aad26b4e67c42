import { quote } from 'shlex';
import type { Analysis } from '../../rules/engine/analyse';
import type { IdtuneCommands } from '../../syntax/dialect';
import { excerpt } from '../../text/encoding';
import type { SettingChange } from './diff';

const IDTUNE = '/etc/conf/bin/idtune';

function commandFor(
  { name, definition, after }: SettingChange,
  { canReset }: IdtuneCommands,
  { tuning }: Analysis,
): string {
  const value = after?.record.value?.text;
  // Quoting cannot stop a leading dash from being read as an option.
  if (name.startsWith('-'))
    return `# ${quote(excerpt(name))} is no name that idtune can take; change it in stune by hand.`;
  if (value !== undefined) return `${IDTUNE} -f ${quote(name)} ${quote(value)}`;
  if (canReset) return `${IDTUNE} -d ${quote(name)}`;
  const fallback =
    definition && (definition.defaultFormula?.text ?? definition.defaultText ?? tuning.defaultOf(definition));
  return fallback === undefined
    ? `# This idtune cannot restore a default: delete ${quote(excerpt(name))} from stune by hand.`
    : `${IDTUNE} -f ${quote(name)} ${quote(String(fallback))}`;
}

/** A Bourne shell script that makes the changes and rebuilds. It stops at the first command that fails. */
export function idtuneScript(changes: readonly SettingChange[], commands: IdtuneCommands, target: Analysis): string {
  const lines =
    changes.length === 0
      ? ['# No setting differs.']
      : ['set -e', ...changes.map((change) => commandFor(change, commands, target)), commands.rebuild];
  return `#!/bin/sh\n${lines.join('\n')}\n`;
}
