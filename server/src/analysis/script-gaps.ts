import type { Subject } from '../resolve/subject';
import { countOf } from '../text/english';
import { describeNames, type Gap } from './gap';

/** What was not understood in a script. */
export function scriptGaps({ script, settings }: Subject): Gap[] {
  if (!script) return [];
  if (!script.hasCalls && !script.fault && script.unchecked.length === 0)
    return [{ what: 'this script', remedy: 'name one that has tuning calls' }];
  if (script.lacksBase)
    return [{ what: 'the values of this deploy script', remedy: "give its server's folder with --file" }];
  // A name with no known value is counted with its call.
  const setAside = new Set(settings.filter(({ record }) => record.standing && record.value).map(({ name }) => name));
  const names = script.uncertain.filter((name) => setAside.has(name) || script.unchecked.length === 0);
  const gaps = [
    script.fault !== undefined && {
      what: 'the part of the script that cannot be parsed',
      remedy: 'correct its syntax',
    },
    script.unchecked.length > 0 && {
      what: countOf(script.unchecked.length, 'command'),
      remedy: 'use plain calls with literal values, or check the stune after the script has run',
    },
    names.length > 0 && {
      what: `the constraints on ${describeNames(names)}`,
      remedy: 'check one branch at a time, with --file for the present values',
    },
    script.guarded.length > 0 && {
      what: `the runs in which the script does not change ${describeNames(script.guarded)}`,
      remedy: 'check the stune after the script has run',
    },
  ];
  return gaps.filter((gap) => gap !== false);
}
