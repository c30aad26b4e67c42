import type { VmName } from '../../catalog/unixware7/vm';
import { boot as bootKernel, bootWithout, divide, type Boot } from '../../model/boot';
import { withSetting } from '../../model/kernel';
import { search, valuesBetween } from '../../model/search';
import { nearestSafeValue, starves } from '../../outcome/safe-values';
import { nameWithValue } from '../../resolve/spelling';
import type { Tuning } from '../../resolve/tuning';
import { formatBytes, PAGE_BYTES } from '../../text/size';
import { resetAll, resetToDefault, setTo } from '../fix';
import type { Fix, Rule, RuleContext } from '../rule';
import { placeAmong, spanOf } from '../values/placement';

const INT_MAX = 0x7fffffff;

/** A threshold that is the smaller of an absolute size and a share of something. */
interface Pair {
  readonly title: string;
  readonly bytes: VmName;
  readonly fraction: VmName;
  readonly base: (boot: Boot) => number;
}

const PAGING: Pair = {
  title: 'the paging threshold',
  bytes: 'LOTSFREEBYTES',
  fraction: 'LOTSFREEFRACT',
  base: (boot) => boot.memoryBytes,
};
const SWAPPING: Pair = {
  title: 'the swapping threshold',
  bytes: 'DESFREEBYTES',
  fraction: 'DESFREEFRACT',
  base: (boot) => boot.memoryBytes,
};
const MINIMUM: Pair = {
  title: 'minimum free memory',
  bytes: 'MINFREEBYTES',
  fraction: 'MINFREEFRACT',
  base: (boot) => boot.swappingThresholdBytes,
};

const namesOf = (...pairs: Pair[]): VmName[] => pairs.flatMap((pair) => [pair.bytes, pair.fraction]);
const shareOf = (pair: Pair, boot: Boot): number => divide(pair.base(boot), boot.values[pair.fraction]);

/** The pair's two names, the one that decides first. */
function byInfluence(pair: Pair, boot: Boot): [VmName, VmName] {
  return boot.values[pair.bytes] <= shareOf(pair, boot) ? [pair.bytes, pair.fraction] : [pair.fraction, pair.bytes];
}

const SWAPS_FIRST = 'whole processes are swapped out before paging is tried';
const NO_MARGIN = 'no free memory is kept in reserve before emergency swapping starts';

/** By default, each threshold is twice the next. */
const USUAL_RATIO = 2;

/** `ratioOf` gives the higher threshold as a multiple of the lower. */
function orderFixes(
  { subject, tuning }: RuleContext,
  names: readonly VmName[],
  ratioOf: (boot: Boot) => number,
): Fix[] {
  const { kernel, boot } = tuning;
  const reset = resetAll(subject, tuning, names);
  // A value that is right at one size need not be at another.
  if (!kernel || !boot || subject.machine.memoryBytes === undefined) return [reset];
  for (const name of names) {
    const [setting, without] = [tuning.settingOf(name), bootWithout(name, kernel, boot)];
    if (!setting || !(ratioOf(without) > 1)) continue;
    const required = Math.min(USUAL_RATIO, ratioOf(without));
    const isInOrder = (value: number): boolean =>
      ratioOf(bootKernel(withSetting(kernel, name, value), boot.memoryBytes)) >= required;
    const value = search(valuesBetween(name, without.values[name], boot.values[name]), [isInOrder]);
    const toDefault = resetAll(subject, tuning, [name]);
    if (value === undefined || value === without.values[name]) return [toDefault];
    return [setTo(subject, setting, name, value, value > boot.values[name] ? 'Raise' : 'Lower'), toDefault];
  }
  return [reset];
}

export const thresholdOrder: Rule = {
  code: 'threshold-order',
  severity: 'warning',
  scope: 'values',
  summary: 'The free-memory thresholds are out of order.',
  explanation:
    'As free memory falls, paging should start first, and then swapping. Minimum free memory should be under that, ' +
    'and GPGSLO lowest. Otherwise whole processes are swapped out before paging has been tried. The fix offers the ' +
    'nearest value that makes the higher threshold twice the lower, as the defaults do.',
  example: {
    wrong: '* tunelens: memory=256M\nLOTSFREEBYTES 4194304\n',
    right: '* tunelens: memory=256M\nLOTSFREEBYTES 25165824\n',
  },
  readsWithMemory: () => [[...namesOf(PAGING, SWAPPING, MINIMUM), 'GPGSLO']],
  *check(context) {
    const { tuning } = context;
    const { boot } = tuning;
    if (!boot) return;
    const { pagingThresholdBytes: paging, swappingThresholdBytes: swapping, minimumFreeBytes: minimum } = boot;
    if (swapping >= paging && !tuning.isUnknown(...namesOf(PAGING, SWAPPING))) {
      const [[swapFirst, swapSecond], [pageFirst, pageSecond]] = [
        byInfluence(SWAPPING, boot),
        byInfluence(PAGING, boot),
      ];
      const names = [swapFirst, pageFirst, swapSecond, pageSecond];
      const placed = placeAmong(tuning, names);
      const fixes = orderFixes(context, names, (at) => at.pagingThresholdBytes / at.swappingThresholdBytes);
      const message = `Swapping would start at ${formatBytes(swapping)} free, and paging at ${formatBytes(paging)}. Paging must start first, or ${SWAPS_FIRST}.`;
      if (placed) yield { span: placed.span, related: placed.related, message, harm: SWAPS_FIRST, fixes };
    }
    if (minimum <= boot.values.GPGSLO * PAGE_BYTES && !tuning.isUnknown('GPGSLO', ...namesOf(SWAPPING, MINIMUM))) {
      const [first, second] = byInfluence(MINIMUM, boot);
      const names = [first, ...byInfluence(SWAPPING, boot), second, 'GPGSLO'] as const;
      const placed = placeAmong(tuning, names);
      const fixes = orderFixes(context, names, (at) => at.minimumFreeBytes / (at.values.GPGSLO * PAGE_BYTES));
      const message = `Minimum free memory (${formatBytes(minimum)}) is not above ${nameWithValue(tuning, 'GPGSLO')}, so ${NO_MARGIN}.`;
      if (placed) yield { span: placed.span, related: placed.related, message, harm: NO_MARGIN, fixes };
    }
  },
};

function swapsBeforePaging({ kernel }: Tuning, boot: Boot, name: VmName, value: number): boolean {
  const tried = kernel ? bootKernel(withSetting(kernel, name, value), boot.memoryBytes) : boot;
  return tried.swappingThresholdBytes >= tried.pagingThresholdBytes;
}

/** The partner's value that comes nearest to granting `asked` and does no harm. Undefined if none gains anything. */
function partnerValue(tuning: Tuning, boot: Boot, pair: Pair, partner: VmName, asked: number): number | undefined {
  const current = boot.values[partner];
  const granting =
    partner === pair.bytes ? Math.min(asked, pair.base(boot), INT_MAX) : Math.max(1, divide(pair.base(boot), asked));
  const value = starves(tuning, partner, granting) ? nearestSafeValue(tuning, partner, current, granting) : granting;
  return value === current || swapsBeforePaging(tuning, boot, partner, value) ? undefined : value;
}

export const maskedSetting: Rule = {
  code: 'masked-setting',
  severity: 'warning',
  scope: 'values',
  summary: 'A threshold setting is overruled by the default of another tunable.',
  explanation:
    'Each threshold is the smaller of a BYTES tunable and a share given by a FRACT tunable. This line gives the larger, ' +
    'and the file leaves the other at its default. The fix offers the value that the other tunable needs, or the ' +
    'nearest one that leaves the kernel enough memory.',
  example: {
    wrong: '* tunelens: memory=256M\nLOTSFREEFRACT 4\n',
    right: '* tunelens: memory=256M\nLOTSFREEFRACT 4\nLOTSFREEBYTES 67108864\n',
  },
  readsWithMemory: () => [namesOf(PAGING, SWAPPING, MINIMUM)],
  *check({ subject, tuning }) {
    const { boot } = tuning;
    if (!boot) return;
    for (const pair of [PAGING, SWAPPING, MINIMUM]) {
      const [winner, loser] = byInfluence(pair, boot);
      const [absolute, share] = [boot.values[pair.bytes], shareOf(pair, boot)];
      const setting = tuning.settingOf(loser);
      if (!setting || absolute === share || tuning.settingOf(winner) || tuning.isAtDefault(loser)) continue;
      if (tuning.isUnknown(...(pair === MINIMUM ? namesOf(SWAPPING, pair) : namesOf(pair)))) continue;
      const granted = Math.min(absolute, share);
      const asked = Number.isFinite(share) ? Math.max(absolute, share) : pair.base(boot);
      const needed = partnerValue(tuning, boot, pair, winner, asked);
      const verb = winner === pair.bytes ? 'Raise' : 'Lower';
      const reset = resetToDefault(subject.document, setting.record.name);
      yield {
        span: spanOf(setting),
        related: placeAmong(tuning, [loser, winner])?.related,
        message: `${loser} asks for ${formatBytes(asked)}, but ${pair.title} stays at ${formatBytes(granted)}. The default of ${nameWithValue(tuning, winner)} limits it, because the kernel uses the smaller of the two.`,
        harm: `the default of ${winner} overrules it`,
        fixes: [needed === undefined ? reset : setTo(subject, setting, winner, needed, verb)],
      };
    }
  },
};
