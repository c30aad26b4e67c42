// What was measured on the server, and what is not running there yet. Every answer about a server opens with this.
import { healthOf, dated, isTrouble } from '../../outcome/health';
import { pendingChanges, type SettingChange } from '../../resolve/changed-settings';
import type { Setting } from '../../resolve/setting';
import type { Subject } from '../../resolve/subject';
import { excerpt } from '../../text/encoding';
import { capitalise, listOfFirst } from '../../text/english';
import { describeTypedValue } from '../hover/facts';

const MOST_CHANGES_NAMED = 5;

export function serverNameOf({ machine }: Subject): string | undefined {
  return machine.server?.name && excerpt(machine.server.name, 64);
}

/** One sentence for each reading, the trouble first. */
export function describeHealth(subject: Subject): string[] {
  const readings = healthOf(subject);
  return readings.flatMap(({ clause, before }, index) => [
    `${index === 0 ? dated(subject, clause) : capitalise(clause)}.`,
    ...(before && before !== readings[index - 1]?.before ? [`That was before ${before}.`] : []),
  ]);
}

export function describeSettingValue(setting: Setting | undefined): string {
  const typed = setting?.record.value;
  if (!typed) return 'the default';
  const { value, definition } = setting;
  const text = describeTypedValue(value, typed.text, definition);
  // Few can read 0x500 at a glance.
  const needsDecimal = value !== undefined && String(value) !== typed.text && !text.endsWith(')');
  return needsDecimal ? `${excerpt(typed.text)} (${describeTypedValue(value, String(value), definition)})` : text;
}

/** `NPROC from 900 to 1200 and MAXUP from 400 to the default` */
export function describeSettingChanges(changes: readonly SettingChange[], most = MOST_CHANGES_NAMED): string {
  const named = changes.map(
    ({ name, before, after }) =>
      `${excerpt(name)} from ${describeSettingValue(before)} to ${describeSettingValue(after)}`,
  );
  return listOfFirst(named, most);
}

export function describePending(subject: Subject): string[] {
  const changes = pendingChanges(subject);
  if (changes.length === 0) return [];
  const count = changes.length === 1 ? 'One change is' : `${changes.length} changes are`;
  return [`${count} not running yet: ${describeSettingChanges(changes)}.`];
}

export const describeServer = (subject: Subject): string[] => [...describeHealth(subject), ...describePending(subject)];

/** The health in one clause with its date and no full stop. */
export function briefHealth(subject: Subject): string | undefined {
  const [first] = healthOf(subject);
  if (!first) return undefined;
  return dated(subject, first.before && isTrouble(first) ? `${first.label}, before ${first.before}` : first.clause);
}
