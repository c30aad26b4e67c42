// An outcome in words. Findings, the verdict and the capacity answer share them, so they cannot disagree.
import type { LineTrouble, MachineTrouble } from '../model/load/assess';
import { isWorse, type Bottleneck, type Diagnosis, type Shortage } from '../model/load/diagnosis';
import type { Leak } from '../model/load/leak';
import { neededSwap } from '../model/load/usage';
import { LARGEST_MEMORY_BYTES } from '../model/round-values';
import { describeNewValues, nameWithValue } from '../resolve/spelling';
import type { Subject } from '../resolve/subject';
import { Tuning } from '../resolve/tuning';
import { capitalise, countOf, listOf } from '../text/english';
import { formatBytes } from '../text/size';
import { memoryThatWasShort, lacks } from './health';
import type { LowLimit } from './low-limits';
import { troubleOf, type Outcome, type Trouble } from './outcome';

/** What the words are about. */
export interface Scene {
  readonly subject: Subject;
  readonly tuning: Tuning;
  readonly outcome: Outcome;
}

export interface TroubleWords {
  /** Follows "the workload", in as few words as will do. */
  readonly label: string;
  /** Follows "the workload". */
  readonly state: string;
  /** Sentences that say what to do. */
  readonly advice: readonly string[];
  /** The advice in a few words, with a capital and no full stop. */
  readonly short: string;
}

const BOTTLENECK_PHRASES: Readonly<Partial<Record<Bottleneck, string>>> = {
  'start-up': 'cannot start all its processes',
  'kernel waits': 'stalls while the kernel waits for space',
  locking: 'cannot lock its memory',
  faults: 'is slowed by page faults',
  'file reads': 'is slowed by reading files from disk',
  'file mapping': 'is slowed by a file cache window (segkmap) that is too small',
  'kernel overhead': 'is slowed by the work of the kernel itself',
};

const SHORTAGE_PHRASES: Readonly<Record<Shortage, string>> = {
  memory: 'is short of memory',
  swap: 'is short of swap',
  'kernel-space': 'is short of kernel space',
  disks: 'is slowed by its disks',
  UVIRT_EXTENSION: 'is short of address space',
};

/** What is said where no size or value was found that ends a shortage. */
const NO_CURE: Readonly<Record<Shortage, string>> = {
  memory: `No memory size up to ${formatBytes(LARGEST_MEMORY_BYTES)} is enough`,
  swap: 'No swap size is enough',
  'kernel-space': 'Kernel space runs out, and raising one tunable does not cure that',
  disks: 'It needs faster disks',
  UVIRT_EXTENSION: 'A process needs more address space than UVIRT_EXTENSION gives it',
};

const DURATIONS: readonly (readonly [string, number])[] = [
  ['year', 365 * 86_400],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
];

function describeDuration(seconds: number): string {
  const [unit, length] = DURATIONS.find(([, each]) => seconds >= 1.5 * each) ?? ['second', 1];
  return countOf(Math.round(seconds / length), unit);
}

export function describeLeak(tuning: Tuning, { group, bytesPerMinute, limit, seconds }: Leak): string {
  const end = limit === 'swap' ? 'Memory and swap are full' : `It reaches ${nameWithValue(tuning, limit)}`;
  return `Each process of "${group}" grows by ${formatBytes(bytesPerMinute)} a minute. ${end} after about ${describeDuration(seconds)}.`;
}

export const describeAssumedSwap = (bytes: number): string =>
  `No swap is declared, so ${formatBytes(bytes)} was assumed.`;

/** Follows "needs". A fitted workload errs on the large side, and one from a server that was short gives only a range. */
export function memoryNeed(subject: Subject, bytes: number): string {
  const { workload, scale = 1 } = subject.machine;
  if (!workload?.workload.imported) return `at least ${formatBytes(bytes)} of memory`;
  const tooLittle = scale < 1 ? undefined : memoryThatWasShort(subject);
  if (tooLittle === undefined) return `up to about ${formatBytes(bytes)} of memory`;
  const most = bytes > tooLittle ? `, and probably no more than ${formatBytes(bytes)}` : '';
  return `more than ${formatBytes(tooLittle)} of memory${most}`;
}

/** Whether the trouble may come only from taking the most that a server which was short of memory can need. */
export function isWorstCase(subject: Subject, trouble: Trouble): boolean {
  return (
    trouble.cause === 'machine' && trouble.diagnosis.shortage === 'memory' && memoryThatWasShort(subject) !== undefined
  );
}

/** `about 70%`. The simulation is not exact enough for more digits. */
export const describeWorkDone = ({ summary }: Diagnosis): string => `about ${Math.round(summary.progressPercent)}%`;

/** Follows "the workload". */
export function describeDiagnosis({ state, bottleneck, shortage }: Diagnosis): string {
  if (state === 'runs') return shortage ? SHORTAGE_PHRASES[shortage] : 'runs well';
  return (bottleneck && BOTTLENECK_PHRASES[bottleneck]) ?? state;
}

function stateWords(diagnosis: Diagnosis): Pick<TroubleWords, 'label' | 'state'> {
  const { state, bottleneck } = diagnosis;
  const phrase = describeDiagnosis(diagnosis);
  // No work is counted while the workload is refused something, so the figure would say nothing.
  if (isWorse(state, 'thrashes'))
    return {
      label: bottleneck === 'start-up' ? 'cannot start' : bottleneck === 'locking' ? phrase : state,
      state: phrase,
    };
  return {
    label: state === 'runs' ? phrase : state,
    state: `${phrase}, and gets ${describeWorkDone(diagnosis)} of its work done`,
  };
}

export function describeLowLimits(
  subject: Subject,
  limits: readonly LowLimit[],
): Pick<TroubleWords, 'advice' | 'short'> {
  const hopeless = limits.find(({ wayOut }) => wayOut);
  if (hopeless?.wayOut)
    return { advice: [hopeless.wayOut], short: `No ${listOf(hopeless.names, 'or')} is high enough` };
  const raises = limits.flatMap((limit) => limit.raises);
  const names = raises.map(({ name }) => name);
  return { advice: [`Raise ${describeNewValues(subject, raises)}.`], short: `Raise ${listOf(names, 'and')}` };
}

function describeLineCure(
  { subject, outcome }: Scene,
  { cure = [] }: LineTrouble,
): Pick<TroubleWords, 'advice' | 'short'> {
  if (cure.length === 0) return { advice: [], short: '' };
  const names = listOf(
    cure.map(({ name }) => name),
    'and',
  );
  const action =
    cure[0]?.value === undefined ? `remove ${names} from the file` : `set ${describeNewValues(subject, cure)}`;
  const isCure = troubleOf(outcome, 'machine') === undefined;
  const advice = isCure
    ? [`To cure that, ${action}.`]
    : [`${capitalise(action)}.`, 'That helps, but this machine is too small even then.'];
  return { advice, short: capitalise(action) };
}

function describeMachineCure(
  { subject }: Scene,
  { diagnosis, cure }: MachineTrouble,
): Pick<TroubleWords, 'advice' | 'short'> {
  const { swap, raise, memoryBytes, remaining } = cure ?? {};
  const steps: { advice: string; short: string }[] = [];
  if (swap) {
    const short = `Raise swap to ${formatBytes(swap.advised)}`;
    steps.push({
      advice: `It needs ${formatBytes(neededSwap(swap))} of swap and has ${formatBytes(swap.available)}. ${short}.`,
      short,
    });
  }
  if (raise)
    steps.push({
      advice: `Kernel space runs out. Raise ${describeNewValues(subject, [raise])}.`,
      short: `Raise ${raise.name}`,
    });
  if (memoryBytes !== undefined) {
    const need = memoryNeed(subject, memoryBytes);
    const advice =
      diagnosis.shortage === 'disks'
        ? `It needs faster disks, or ${need} to hold its files.`
        : `It ${steps.length > 0 ? 'also ' : ''}needs ${need}.`;
    steps.push({ advice, short: `Needs ${need}` });
  }
  if (remaining) {
    const short = NO_CURE[remaining];
    steps.push({ advice: `${short}.`, short });
  }
  return { advice: steps.map(({ advice }) => advice), short: steps.map(({ short }) => short).join('. ') };
}

export function describeTrouble(scene: Scene, trouble: Trouble): TroubleWords {
  switch (trouble.cause) {
    case 'low limits': {
      const hopeless = trouble.limits.find(({ wayOut }) => wayOut);
      const state = hopeless ? `cannot start, because it has ${hopeless.demand.what}` : 'cannot start';
      return { label: 'cannot start', state, ...describeLowLimits(scene.subject, trouble.limits) };
    }
    case 'starved kernel': {
      const { names, cannotStart, diagnosis } = trouble;
      const short = `Correct ${listOf(names, 'and')} first`;
      const advice = { advice: [`${short}.`], short };
      if (cannotStart)
        return {
          label: 'cannot start',
          state: 'cannot start, because the kernel does not fit in its address space',
          ...advice,
        };
      if (diagnosis && diagnosis.state !== 'runs') return { ...stateWords(diagnosis), ...advice };
      return {
        label: 'may hang',
        state: 'may hang or crawl, because this file leaves the kernel too few resources',
        ...advice,
      };
    }
    case 'lines':
      return { ...stateWords(trouble.diagnosis), ...describeLineCure(scene, trouble) };
    case 'machine': {
      const state = `${lacks(scene.outcome.health, 'memory') ? 'is' : 'may still be'} short of memory`;
      const words = isWorstCase(scene.subject, trouble) ? { label: state, state } : stateWords(trouble.diagnosis);
      return { ...words, ...describeMachineCure(scene, trouble) };
    }
    case 'leak': {
      const { limit, seconds } = trouble.leak;
      return {
        label: 'grows until it reaches a limit',
        state: 'uses more and more memory',
        advice: [describeLeak(scene.tuning, trouble.leak)],
        short: `${limit === 'swap' ? 'Swap runs out' : `Reaches ${limit}`} after about ${describeDuration(seconds)}`,
      };
    }
    case 'processors':
      return {
        label: 'needs more processors',
        state: `has too much work for ${countOf(trouble.count, 'processor')}`,
        advice: [],
        short: 'The processors cannot keep up',
      };
  }
}
