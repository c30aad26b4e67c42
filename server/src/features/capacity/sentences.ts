// The few sentences that the capacity answer opens with: how it runs, what to change or how far it can grow, and its memory.
import type { Analysis } from '../../analysis/analyse';
import type { Capacity } from '../../model/load/capacity';
import type { Headroom } from '../../model/load/headroom';
import { isFastLeak, type Leak } from '../../model/load/leak';
import { usageOf } from '../../model/load/usage';
import {
  ampleSwap,
  describeDiagnosis,
  describeDuration,
  describeLeak,
  describeMemoryNeed,
  describeMemoryNeedOfDefaults,
  describeSwapNeed,
  formatMetric,
} from '../../model/load/wording';
import { processCount, scaledWorkload, withLoad, type Scenario } from '../../model/simulation/scenario';
import { nameWithValue } from '../../resolve/spelling';
import { workloadPhrase } from '../../resolve/workload-phrase';
import {
  describeNewValue,
  describeRaises,
  describeWayOut,
  listNewValues,
  type UnmetDemand,
} from '../../rules/vm/raise-limit';
import { NO_ADDRESS_SPACE, raiseAddressSpace } from '../../rules/vm/workload-limit';
import { capitalise, countOf, listOf } from '../../text/english';
import { formatBytes } from '../../text/size';
import type { CapacityText } from './capacity-data';

export interface Situation {
  readonly analysis: Analysis;
  readonly scenario: Scenario;
  readonly headroom: Headroom;
  readonly capacity: Capacity;
  readonly unmet: readonly UnmetDemand[];
  /** The tunables whose findings say that the kernel lacks something vital, which a run may not show. */
  readonly starving?: readonly string[];
}

type Statement = Pick<CapacityText, 'sentences' | 'short'>;

const RUNNING_OUT: Readonly<Partial<Record<string, string>>> = {
  memory: 'memory runs out',
  swap: 'swap runs out',
  'kernel-space': 'kernel space runs out',
  processors: 'the processors cannot keep up',
  disks: 'the disks cannot keep up',
};

const describeLimit = (name: string): string => RUNNING_OUT[name] ?? `it needs a higher ${name}`;

const describeWork = ({ workDonePercent }: Headroom): string =>
  `gets ${formatMetric('progressPercent', workDonePercent)} of its work done`;

/** What follows "it", if no limit stands in the way. */
function describeState({ headroom, starving, scenario }: Situation): string {
  const { symptom, shortage, swapOuts } = headroom;
  if (symptom === 'thrashes' || symptom === 'is slowed')
    return `${describeDiagnosis(headroom)}, and ${describeWork(headroom)}`;
  if (symptom) return describeDiagnosis(headroom);
  if (starving) return 'may hang or crawl, because this file leaves the kernel too few resources';
  if (shortage === 'processors')
    return `runs, but it has too much work for ${countOf(scenario.workload.cpus, 'processor')}`;
  if (shortage) return `runs, but ${describeLimit(shortage)} at times, and it ${describeWork(headroom)}`;
  return swapOuts > 0 ? `runs, but memory is tight (${countOf(swapOuts, 'swap-out')})` : 'runs well';
}

/** The change that cures a symptom, unless that is more memory. */
function describeCure({
  analysis: { subject, tuning, load },
  scenario,
  headroom,
  starving,
}: Situation): Statement | undefined {
  // A starved kernel has a finding of its own, with its own value.
  if (starving) {
    const short = `Correct ${listOf(starving, 'and') || 'the file'} first`;
    return { sentences: [`${short}.`], short };
  }
  const { blame = load?.strain?.blame, remedy, defaultsFailToo } = load?.pressure ?? {};
  const change = blame ? { name: blame.culprit, value: remedy } : load?.shortfall?.raise;
  const definition = change && subject.dictionary.find(change.name);
  if (definition && change.value !== undefined) {
    const newValue = describeNewValue(subject, { definition, value: BigInt(change.value) });
    const aim = defaultsFailToo ? 'undo the harm that this file adds' : 'cure that';
    return { sentences: [`To ${aim}, set ${newValue}.`], short: `Set ${newValue}` };
  }
  if (blame) {
    const names = listOf([blame.culprit, ...blame.accomplices], 'and');
    const cause = `That is ${defaultsFailToo ? 'made much worse' : 'caused'} by ${names}.`;
    const advice = `Try the file without ${blame.accomplices.length > 0 ? 'those lines' : 'that line'}.`;
    return { sentences: [cause, advice], short: `Try the file without ${names}` };
  }
  if (headroom.shortage === 'UVIRT_EXTENSION') {
    const raise = raiseAddressSpace(tuning, subject, scaledWorkload(scenario));
    const advice = raise ? describeRaises(subject, [raise]) : NO_ADDRESS_SPACE;
    return {
      sentences: ['A process needs more address space.', advice],
      short: raise ? 'Raise UVIRT_EXTENSION' : 'A process needs more address space',
    };
  }
  if (headroom.shortage !== 'swap') return undefined;
  const { swap } = usageOf(scenario);
  return { sentences: [describeSwapNeed(swap)], short: `Raise swap to ${formatBytes(ampleSwap(swap))}` };
}

function describeRoom({ capacity: { maxScale, firstLimit }, scenario }: Situation): Statement {
  const size = `${maxScale} times its size`;
  if (firstLimit === undefined) {
    const sentence = `It can grow to at least ${size}, which is the most that can be simulated.`;
    return { sentences: [sentence], short: `Can grow to at least ${size}` };
  }
  const limit = describeLimit(firstLimit);
  if (maxScale < 1) {
    const sentence = `This machine can carry about ${Math.round(100 * maxScale)}% of the load.`;
    return { sentences: maxScale > 0 ? [sentence] : [], short: capitalise(limit) };
  }
  // A load grows by whole processes, so a multiple that adds none is no room.
  if (processCount(withLoad(scenario, maxScale)) === processCount(scenario))
    return {
      sentences: [`It has almost no room to grow: with more load, ${limit}.`],
      short: `No room to grow: with more load, ${limit}`,
    };
  return { sentences: [`It can grow to about ${size}; then ${limit}.`], short: `Can grow to ${size}; then ${limit}` };
}

/** Nothing where memory is not the matter, or where its round figure would contradict the runs at the declared size. */
function describeMemory({ headroom: { shortage, leastMemoryBytes }, scenario }: Situation): string[] {
  const lacksMemory = shortage === 'memory' || shortage === 'disks';
  if (leastMemoryBytes === undefined) return lacksMemory ? [describeMemoryNeed(undefined, shortage)] : [];
  const needsMore = leastMemoryBytes > scenario.memoryBytes;
  if (needsMore && (shortage ?? 'processors') === 'processors') return ['It needs all the memory that it has.'];
  return needsMore || !(lacksMemory || shortage === 'kernel-space')
    ? [describeMemoryNeed(leastMemoryBytes, shortage)]
    : [];
}

/** Memory is no advice for what a line of the file causes, so this is only what the machine itself lacks. */
function describeMemoryBesideCure({ load }: Analysis): string[] {
  const { neededBytes, shortage } = load?.shortfall ?? {};
  if (neededBytes === undefined) return [];
  return [load?.pressure ? describeMemoryNeedOfDefaults(neededBytes) : describeMemoryNeed(neededBytes, shortage)];
}

function describeUnmet({ analysis, unmet }: Situation, workload: string): Statement {
  const hopeless = unmet.find(({ raises }) => !raises);
  if (hopeless) {
    const sentence = `${workload} cannot start, because it has ${hopeless.demand.what}.`;
    const short = `No ${hopeless.tooLow[0].name} is high enough`;
    return { sentences: [sentence, describeWayOut(analysis.tuning, hopeless)], short };
  }
  const raises = unmet.flatMap((each) => each.raises ?? []);
  const names = raises.map(({ definition }) => definition.name);
  return {
    sentences: [`${workload} cannot start: raise ${listNewValues(analysis.subject, raises)}.`],
    short: `Raise ${listOf(names, 'and')}`,
  };
}

function describeGrowth({ analysis }: Situation, leak: Leak): Statement {
  return {
    sentences: [describeLeak(leak, nameWithValue(analysis.tuning, leak.limit))],
    short: `${leak.limit === 'swap' ? 'Swap runs out' : `Reaches ${leak.limit}`} after about ${describeDuration(leak.seconds)}`,
  };
}

export function describeSituation(situation: Situation): Statement {
  const { analysis, scenario, headroom, capacity, unmet, starving } = situation;
  const workload = capitalise(workloadPhrase(analysis.subject));
  const [state, cure, memory] = [describeState(situation), describeCure(situation), describeMemory(situation)];
  const growth = capacity.leak && describeGrowth(situation, capacity.leak);
  const open = (opening: string[], { sentences, short }: Statement, closing: readonly string[]): Statement => ({
    sentences: [...opening, ...sentences, ...closing],
    short,
  });

  if (unmet.length > 0) {
    // A way out changes the workload, so these runs do not show what follows it.
    const canRaise = unmet.every(({ raises }) => raises);
    const link = headroom.symptom || starving ? 'Even then' : 'After that';
    const afterwards = canRaise ? [`${link}, it ${state}.`, ...(cure?.sentences ?? memory)] : [];
    return open([], describeUnmet(situation, workload), afterwards);
  }
  const opening = [`${workload} ${state}.`];
  const needsMore = (capacity.leastMemoryBytes ?? 0) > scenario.memoryBytes;
  if (cure) return open(opening, cure, describeMemoryBesideCure(analysis));
  if (capacity.leak && growth && isFastLeak(capacity.leak))
    return headroom.symptom
      ? open(opening, growth, memory)
      : open([`${workload} runs at first, but it uses more and more memory.`], growth, []);
  const room = describeRoom(situation);
  const short =
    headroom.shortage === 'memory' && needsMore
      ? `Needs at least ${formatBytes(capacity.leastMemoryBytes ?? 0)} of memory`
      : room.short;
  // Where the machine is too small, what it lacks comes first.
  const facts = capacity.maxScale < 1 ? [...memory, ...room.sentences] : [...room.sentences, ...memory];
  return open(opening, { sentences: facts, short }, growth?.sentences ?? []);
}
