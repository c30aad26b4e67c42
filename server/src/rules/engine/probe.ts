// Runs one rule on a few settings at many memory sizes, to find the sizes on which each of them passes.
import { bisect } from '../../model/load/bisect';
import { Memo } from '../../model/memo';
import { MIB } from '../../syntax/size';
import type { Configuration } from '../../workspace/configuration';
import type { Setting } from '../../workspace/settings';
import type { Subject } from '../../workspace/subject';
import { LARGEST_MEGABYTES, SAMPLE_MEGABYTES, SMALLEST_MEGABYTES, type SizeRange } from '../memory-sizes';
import type { Problem, Rule } from '../rule';

/** A failure is described at the failing size nearest to this one. */
const TYPICAL_MEGABYTES = 256;

export interface Failure {
  readonly name: string;
  readonly holds: readonly SizeRange[];
  /** A size at which it fails. */
  readonly megabytes: number;
}

/** An edit changes one value, so most probes ask what they asked a keystroke ago. */
const remembered = new Memo<string, Failure[]>();

/** Found by bisecting between neighbouring samples that disagree. */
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

export class Probe {
  constructor(
    readonly rule: Rule,
    /** All that the rule reads. */
    readonly settings: readonly Setting[],
    private readonly base: Configuration,
    private readonly subject: Subject,
  ) {}

  /** The errors and warnings, by the name of the setting they stand on. */
  problemsAt(megabytes: number): Map<string, Problem> {
    const { rule, settings } = this;
    const problems = new Map<string, Problem>();
    for (const problem of rule.checkConfiguration?.(
      this.base.with({ settings, memoryBytes: megabytes * MIB }),
      this.subject,
    ) ?? []) {
      const setting = settings.find(({ record }) => record.name.line === problem.span.line);
      if (setting && problem.severity !== 'information') problems.set(setting.name, problem);
    }
    return problems;
  }

  failures(): Failure[] {
    const { definitions, rejected } = this.base.inputs;
    const values = this.settings.map(
      (setting) => `${setting.name}=${rejected?.has(setting) ? '' : (setting.value ?? '')}`,
    );
    return remembered.recall(definitions, `${this.rule.code} ${values.join(' ')}`, () => this.search());
  }

  private search(): Failure[] {
    const sampled = SAMPLE_MEGABYTES.map((megabytes) => this.problemsAt(megabytes));
    const remoteness = (megabytes: number): number => Math.abs(Math.log2(megabytes / TYPICAL_MEGABYTES));
    return this.settings.flatMap(({ name }) => {
      const passed = sampled.map((problems) => !problems.has(name));
      const [megabytes] = SAMPLE_MEGABYTES.filter((_size, index) => !passed[index]).sort(
        (a, b) => remoteness(a) - remoteness(b),
      );
      return megabytes === undefined
        ? []
        : { name, megabytes, holds: passingRanges(passed, (size) => !this.problemsAt(size).has(name)) };
    });
  }
}
