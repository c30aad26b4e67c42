// Runs one rule on a few settings at many memory sizes, to find the sizes on which each of them passes.
import { usableDedicatedBytes } from '../../model/demands';
import { Memo } from '../../model/memo';
import {
  EXAMPLE_MEGABYTES,
  LARGEST_MEGABYTES,
  SAMPLE_MEGABYTES,
  SMALLEST_LIKELY_MEGABYTES,
  type SizeRange,
} from '../../model/memory-sizes';
import { declaredWorkload } from '../../resolve/declared-workload';
import type { Setting } from '../../resolve/setting';
import { Tuning } from '../../resolve/tuning';
import type { Problem, Rule, RuleContext } from '../../rules/rule';
import { MIB } from '../../text/size';

export interface FailingSetting {
  readonly name: string;
  readonly holds: readonly SizeRange[];
  /** A size at which it fails. */
  readonly megabytes: number;
}

/** An edit changes one value, so most probes ask what they asked a keystroke ago. */
const remembered = new Memo<string, FailingSetting[]>();

/** The settings that fail, from one size up to where the next band begins. */
interface SizeBand {
  readonly from: number;
  readonly failing: readonly string[];
}

const agree = (a: SizeBand, b: SizeBand): boolean => a.failing.join() === b.failing.join();

/** Halves the gap between samples that disagree, which also finds where a finding moves from one line to another. */
function findBands(sample: (megabytes: number) => SizeBand): SizeBand[] {
  const changesUpTo = (low: SizeBand, high: SizeBand): SizeBand[] => {
    if (agree(low, high)) return [];
    if (high.from - low.from === 1) return [high];
    const middle = sample((low.from + high.from) >> 1);
    return [...changesUpTo(low, middle), ...changesUpTo(middle, high)];
  };
  return SAMPLE_MEGABYTES.map(sample).flatMap((high, index, samples) => {
    const low = samples[index - 1];
    return low ? changesUpTo(low, high) : high;
  });
}

/** The best example is a likely size, then a round one, then the nearest to the usual example. */
function remoteness(megabytes: number): number {
  if (megabytes < SMALLEST_LIKELY_MEGABYTES) return LARGEST_MEGABYTES + megabytes;
  return SAMPLE_MEGABYTES.includes(megabytes) ? Math.abs(Math.log2(megabytes / EXAMPLE_MEGABYTES)) : megabytes;
}

function failingSettingOf(name: string, bands: readonly SizeBand[]): FailingSetting[] {
  const holds: SizeRange[] = [];
  const failingSizes: number[] = [];
  bands.forEach(({ from, failing }, index) => {
    const to = (bands[index + 1]?.from ?? LARGEST_MEGABYTES + 1) - 1;
    const last = holds.at(-1);
    if (failing.includes(name))
      failingSizes.push(...SAMPLE_MEGABYTES.filter((size) => from <= size && size <= to), from);
    else if (last?.to === from - 1) holds[holds.length - 1] = { from: last.from, to };
    else holds.push({ from, to });
  });
  const [megabytes] = failingSizes.sort((a, b) => remoteness(a) - remoteness(b));
  return megabytes === undefined ? [] : [{ name, holds, megabytes }];
}

export class Probe {
  /** A line that dropped out on small machines would hide the faults it causes there, and so their boundary. */
  private readonly trusted: ReadonlySet<Setting>;

  constructor(
    readonly rule: Rule,
    /** All that the rule reads. */
    readonly settings: readonly Setting[],
    /** Its tuning has no memory size. */
    private readonly context: RuleContext,
  ) {
    this.trusted = new Set(settings.filter((setting) => context.tuning.settingOf(setting.name) === setting));
  }

  /** The errors and warnings, by the name of the setting they stand on. */
  problemsAt(megabytes: number): Map<string, Problem> {
    const { rule, settings, trusted } = this;
    const { dictionary, formulas, kernelOverheadBytes } = this.context.tuning.inputs;
    const memoryBytes = megabytes * MIB;
    const tuning = new Tuning({ settings, dictionary, formulas, memoryBytes, kernelOverheadBytes, trusted });
    const problems = new Map<string, Problem>();
    for (const problem of rule.check({ ...this.context, tuning })) {
      const setting = settings.find(({ record }) => record.name.line === problem.span.line);
      if (setting && problem.severity !== 'information' && !problems.has(setting.name))
        problems.set(setting.name, problem);
    }
    return problems;
  }

  failingSettings(): FailingSetting[] {
    const { dictionary } = this.context.tuning.inputs;
    const values = this.settings.map(
      (setting) => `${setting.name}${setting.record.standing ?? ''}=${setting.value ?? ''}`,
    );
    // Besides the settings, these two figures are all that a rule reads of the machine.
    const { kernelOverheadBytes } = this.context.subject.machine;
    const declared = declaredWorkload(this.context.subject);
    const machine = `${kernelOverheadBytes} ${declared ? usableDedicatedBytes(declared.workload) : ''}`;
    return remembered.recall(dictionary.contents, `${this.rule.code} ${machine} ${values.join(' ')}`, () =>
      this.search(),
    );
  }

  private search(): FailingSetting[] {
    const bands = findBands((from) => ({ from, failing: [...this.problemsAt(from).keys()] }));
    return this.settings.flatMap(({ name }) => failingSettingOf(name, bands));
  }
}
