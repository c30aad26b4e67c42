// Tries a file on machines of many sizes, to say where each line holds without guessing the memory.
import { movesWithMemory } from '../../catalog/curve';
import { isVmName } from '../../catalog/vm';
import { bisect } from '../../model/load/bisect';
import { MIB } from '../../syntax/size';
import type { Configuration } from '../../workspace/configuration';
import type { Setting } from '../../workspace/settings';
import type { Subject } from '../../workspace/subject';
import { LARGEST_MEGABYTES, SAMPLE_MEGABYTES, SMALLEST_MEGABYTES } from '../memory-sizes';
import { isSerious, type Finding, type SizeRange, type SizeVerdict } from '../rule';
import { outOfRange } from '../values/out-of-range';
import { checkConfiguration } from './check-configuration';
import type { Gate } from './gate';

/** A failure is described at the failing size nearest to this one. */
const TYPICAL_MEGABYTES = 256;

/** The sizes that pass, found by bisecting between neighbouring samples that disagree. */
function passingRanges(samples: readonly boolean[], passes: (megabytes: number) => boolean): SizeRange[] {
  const ranges: SizeRange[] = [];
  let from = SMALLEST_MEGABYTES;
  SAMPLE_MEGABYTES.forEach((size, index) => {
    if (!samples[index]) return;
    if (samples[index - 1] === false) from = bisect(size, size / 2, passes);
    if (samples[index + 1] !== true)
      ranges.push({ from, to: size === LARGEST_MEGABYTES ? size : bisect(size, size * 2, passes) });
  });
  return ranges;
}

function verdictOf(atSamples: readonly (Finding | undefined)[], passes: (megabytes: number) => boolean): SizeVerdict[] {
  const failures = SAMPLE_MEGABYTES.flatMap((megabytes, index) => {
    const finding = atSamples[index];
    return finding ? [{ finding, megabytes }] : [];
  });
  const remoteness = ({ megabytes }: { megabytes: number }): number =>
    Math.abs(Math.log2(megabytes / TYPICAL_MEGABYTES));
  const [typical] = failures.sort((a, b) => remoteness(a) - remoteness(b));
  if (!typical) return [];
  const holds = passingRanges(
    atSamples.map((finding) => !finding),
    passes,
  );
  return [{ ...typical, holds, isAlwaysError: failures.every(({ finding }) => finding.severity === 'error') }];
}

/** A verdict for each line that fails at some size, except the lines in `skipped`. */
export function surveySizes(
  base: Configuration,
  subject: Subject,
  gate: Gate,
  skipped: (line: number) => boolean,
): SizeVerdict[] {
  const isModelled = ({ name }: Setting): boolean => base.kernel !== undefined && isVmName(name);
  const hasMovingLimits = ({ definition }: Setting): boolean =>
    movesWithMemory(definition?.min) || movesWithMemory(definition?.max);
  const candidates = subject.settings.filter(
    (setting) => !setting.earlier && (isModelled(setting) || hasMovingLimits(setting)),
  );
  if (candidates.length === 0) return [];
  const modelled = candidates.filter(isModelled);

  const failuresAt = (megabytes: number, settings: readonly Setting[]): Map<number, Finding> => {
    const { findings } = checkConfiguration(
      base.with({ settings, memoryBytes: megabytes * MIB, rejected: undefined }),
      subject,
      gate,
    );
    // Only part of the file is tried, so the rules that pair up other tunables would see half a pair.
    const isSound = (finding: Finding): boolean =>
      finding.code === outOfRange.code || modelled.some(({ record }) => record.name.line === finding.span.line);
    return new Map(
      findings
        .filter((finding) => isSerious(finding) && isSound(finding))
        .map((finding) => [finding.span.line, finding]),
    );
  };
  const sampled = SAMPLE_MEGABYTES.map((megabytes) => failuresAt(megabytes, candidates));
  return candidates.flatMap((setting) => {
    const { line } = setting.record.name;
    if (skipped(line)) return [];
    const relevant = isModelled(setting) ? modelled : [...modelled, setting];
    return verdictOf(
      sampled.map((failures) => failures.get(line)),
      (megabytes) => !failuresAt(megabytes, relevant).has(line),
    );
  });
}
