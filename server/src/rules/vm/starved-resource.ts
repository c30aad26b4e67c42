import { bootWithout } from '../../model/boot';
import { describeStarvation, isStarved, RESOURCES } from '../../model/starvation';
import { nearestSafeValue } from '../../outcome/safe-values';
import { findStarvedResources, type StarvedResource } from '../../outcome/starvation';
import { nameWithValue } from '../../resolve/spelling';
import type { Subject } from '../../resolve/subject';
import { Tuning } from '../../resolve/tuning';
import { resetAll, setTo } from '../fix';
import type { Fix, Rule } from '../rule';
import { placeAmong } from '../values/placement';

/** The nearest value that ends the starvation, for the first line that can do that alone. */
function nearestValueFix(subject: Subject, tuning: Tuning, { resource, booted, stock, names }: StarvedResource): Fix[] {
  // A value that is enough at one size need not be at another.
  if (subject.machine.memoryBytes === undefined || !tuning.kernel) return [];
  for (const name of names) {
    const setting = tuning.settingOf(name);
    const without = bootWithout(name, tuning.kernel, booted);
    if (!setting || isStarved(resource, without, stock)) continue;
    const value = nearestSafeValue(tuning, name, without.values[name], booted.values[name]);
    return [setTo(subject, setting, name, value, value > booted.values[name] ? 'Raise' : 'Lower')];
  }
  return [];
}

function describeCauses(tuning: Tuning, [first = '', second, ...rest]: readonly string[]): string {
  if (second === undefined) return `${nameWithValue(tuning, first)} leaves`;
  return `${first} and ${rest.length > 0 ? `${rest.length + 1} other lines` : second} leave`;
}

export const starvedResource: Rule = {
  code: 'starved-resource',
  severity: 'warning',
  scope: 'values',
  summary: 'The kernel builds, but has too little of something that it cannot do without.',
  explanation:
    'A machine hangs or becomes very slow, whatever it runs, if it has too little of one of these: general memory, the ' +
    'kernel heap, the parts of the heap for ordinary use and for large mappings, the file cache window, or memory to ' +
    'use before paging starts. The least amounts are estimates, and the defaults always give enough. The fixes reset ' +
    'the lines, or offer the nearest value that leaves 1.5 times the least amount.',
  example: {
    wrong: '* tunelens: memory=8G\nUVIRT_EXTENSION 235000\n',
    right: '* tunelens: memory=8G\nUVIRT_EXTENSION 131072\n',
  },
  readsWithMemory: () => [RESOURCES.flatMap(({ tunables }) => tunables)],
  *check({ subject, tuning }) {
    for (const starved of findStarvedResources(tuning)) {
      const { resource, booted, stock, names } = starved;
      const placed = placeAmong(tuning, names);
      if (!placed) continue;
      yield {
        span: placed.span,
        related: placed.related,
        message: `${describeCauses(tuning, names)} ${describeStarvation(resource, booted, stock)}, so ${resource.harm}.`,
        harm: resource.harm,
        tunables: names,
        fixes: [resetAll(subject, tuning, names), ...nearestValueFix(subject, tuning, starved)],
      };
    }
  },
};
