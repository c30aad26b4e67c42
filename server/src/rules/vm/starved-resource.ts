import type { VmName } from '../../catalog/unixware7/vm';
import { bootWithout, stockBoot, type Boot } from '../../model/boot';
import type { Kernel } from '../../model/kernel';
import { kernelSpaceDeficit } from '../../model/segments';
import { describeShortage, isStarved, RESOURCES, supplyRatio, type Resource } from '../../model/starvation';
import { nameWithValue } from '../../resolve/spelling';
import type { Subject } from '../../resolve/subject';
import type { Tuning } from '../../resolve/tuning';
import { listOf } from '../../text/english';
import { resetToDefault, setTo } from '../fix';
import type { Fix, Rule } from '../rule';
import { placeAmong } from '../values/placement';
import { nearestAmple } from './ample';

interface StarvedKernel {
  readonly resource: Resource;
  readonly kernel: Kernel;
  readonly booted: Boot;
  readonly stock: Boot;
}

/** The lines whose removal would help. Where each hides the effect of another, all that were changed. */
function causesOf(tuning: Tuning, { resource, kernel, booted, stock }: StarvedKernel): VmName[] {
  const changed = resource.tunables.filter((name) => !tuning.isAtDefault(name));
  const room = supplyRatio(resource, booted, stock);
  const harmful = changed.filter((name) => supplyRatio(resource, bootWithout(name, kernel, booted), stock) > room);
  return harmful.length > 0 ? harmful : changed;
}

function fixesFor(tuning: Tuning, subject: Subject, shortage: StarvedKernel, causes: readonly VmName[]): Fix[] {
  const { resource, kernel, booted, stock } = shortage;
  const settings = causes.flatMap((name) => tuning.settingOf(name) ?? []);
  const edits = settings.flatMap(({ record }) => resetToDefault(subject.document, record.name).edits);
  const title = `Reset ${listOf(causes, 'and')} to ${causes.length > 1 ? 'their defaults' : 'its default'}`;
  const reset = { title, edits };
  // A value that is enough at one size need not be at another.
  if (subject.machine.memoryBytes === undefined) return [reset];
  for (const name of causes) {
    const setting = tuning.settingOf(name);
    const without = bootWithout(name, kernel, booted);
    if (!setting || isStarved(resource, without, stock)) continue;
    const [value, stockValue] = [booted.values[name], without.values[name]];
    const ample = nearestAmple(tuning, name, value, stockValue);
    return [reset, setTo(subject, setting, name, ample, ample > value ? 'Raise' : 'Lower')];
  }
  return [reset];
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
    const { kernel, boot: booted } = tuning;
    if (!kernel || !booted) return;
    const stock = stockBoot(kernel, booted);
    // A line that has had its finding explains every other shortage that it bears on.
    const explained = new Set<VmName>();
    if (kernelSpaceDeficit(booted.values, booted.kernelOverheadBytes) > 0) explained.add('UVIRT_EXTENSION');
    for (const resource of RESOURCES) {
      if (!isStarved(resource, booted, stock) || tuning.isUnknown(...resource.tunables)) continue;
      if (resource.tunables.some((name) => explained.has(name))) continue;
      const shortage = { resource, kernel, booted, stock };
      const causes = causesOf(tuning, shortage);
      const placed = placeAmong(tuning, causes);
      if (!placed) continue;
      for (const name of causes) explained.add(name);
      yield {
        span: placed.span,
        related: placed.related,
        message: `${describeCauses(tuning, causes)} ${describeShortage(resource, booted, stock)}, so ${resource.harm}.`,
        harm: resource.harm,
        fixes: fixesFor(tuning, subject, shortage, causes),
      };
    }
  },
};
