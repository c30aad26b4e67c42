// What was measured on the server, and what is not running there yet. Every answer about a server opens with this.
import { healthOf, dated, isTrouble } from '../../outcome/health';
import { pendingChanges } from '../../resolve/changed-settings';
import type { Setting } from '../../resolve/setting';
import type { Subject } from '../../resolve/subject';
import { excerpt } from '../../text/encoding';
import { capitalise, listOf } from '../../text/english';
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

export const describeSettingValue = (setting: Setting | undefined): string =>
  setting?.record.value
    ? describeTypedValue(setting.value, setting.record.value.text, setting.definition)
    : 'the default';

export function describePending(subject: Subject): string[] {
  const changes = pendingChanges(subject);
  if (changes.length === 0) return [];
  const named = changes
    .slice(0, MOST_CHANGES_NAMED)
    .map(
      ({ name, before, after }) =>
        `${excerpt(name)} from ${describeSettingValue(before)} to ${describeSettingValue(after)}`,
    );
  const others = changes.length - named.length;
  const count = changes.length === 1 ? 'One change is' : `${changes.length} changes are`;
  return [`${count} not running yet: ${listOf(others > 0 ? [...named, `${others} more`] : named, 'and')}.`];
}

export const describeServer = (subject: Subject): string[] => [...describeHealth(subject), ...describePending(subject)];

/** The health in one clause with its date and no full stop. */
export function briefHealth(subject: Subject): string | undefined {
  const [first] = healthOf(subject);
  if (!first) return undefined;
  return dated(subject, first.before && isTrouble(first) ? `${first.label}, before ${first.before}` : first.clause);
}
