import { PRIVATE_MEMORY_LIMITS, SPARE_FACTOR, withSpare, type Demand } from '../../model/demands';
import { isFastLeak, LEAK_HORIZON_DAYS, type Leak } from '../../model/load/leak';
import { declaredSwap, usageOf } from '../../model/load/usage';
import { lifetimeGrowth } from '../../model/simulation/scenario';
import { checkDemand, type LowLimit } from '../../outcome/low-limits';
import { troubleOf } from '../../outcome/outcome';
import { describeAssumedSwap, describeLeak, describeLowLimits } from '../../outcome/wording';
import { declaredWorkload } from '../../resolve/declared-workload';
import { countedUses } from '../../resolve/in-use';
import { allDemands, declaredScenario } from '../../resolve/scenario';
import { nameWithValue } from '../../resolve/spelling';
import type { Subject } from '../../resolve/subject';
import { workloadPhrase } from '../../resolve/workload-phrase';
import { capitalise, listOf } from '../../text/english';
import { FILE_START } from '../../text/positions';
import { formatBytes } from '../../text/size';
import { setAll } from '../fix';
import type { Fix, Problem, Rule, RuleContext } from '../rule';
import { placeAmong } from '../values/placement';
import { declaredAt } from './declared-at';
import { reportReadings } from './measured';

/** The subject of "has 14 semaphore sets". */
function holderOf(subject: Subject, { isCounted, growsWithLoad }: Demand): string {
  const { scale = 1 } = subject.machine;
  if (!isCounted) return capitalise(workloadPhrase(subject));
  return growsWithLoad && scale !== 1 ? `At ${scale} times its load, the server` : 'The server';
}

const fixesFor = (subject: Subject, { raises }: LowLimit): Fix[] =>
  raises.length > 0 ? [setAll(subject, raises, 'Raise')] : [];

function reportLowLimit({ subject, tuning }: RuleContext, low: LowLimit): Problem {
  const { demand, names } = low;
  const placed = placeAmong(tuning, names);
  const limit = `${placed ? '' : 'the default '}${nameWithValue(tuning, placed?.setting.name ?? names[0] ?? '')}`;
  const sentences = [
    `${holderOf(subject, demand)} has ${demand.what}.`,
    `That is more than ${limit} allows, so ${demand.failure}.`,
    ...describeLowLimits(subject, [low]).advice,
  ];
  return {
    span: placed?.span ?? declaredAt(subject, 'workload'),
    related: placed?.related,
    message: sentences.join(' '),
    tunables: demand.limits,
    fixes: fixesFor(subject, low),
  };
}

function* noteNearlyFull({ subject, tuning }: RuleContext): Iterable<Problem> {
  for (const use of countedUses(subject)) {
    const low = checkDemand(tuning, use, withSpare(use));
    if (!low) continue;
    const placed = placeAmong(tuning, low.names);
    const name = placed?.setting.name ?? low.names[0] ?? '';
    const limit = `${placed ? '' : 'the default '}${nameWithValue(tuning, name)}`;
    const percent = Math.ceil((100 * use.amount) / Number(tuning.effectiveValue(name)));
    const sentences = [
      ...(use.isCap
        ? [
            `The ${use.label.toLowerCase()} (${use.isSize ? formatBytes(use.amount) : use.amount}) is close to ${limit}.`,
          ]
        : [`${capitalise(limit)} is ${percent}% full.`, `${holderOf(subject, use)} has ${use.what}.`]),
      `Past the limit, ${use.failure}.`,
      ...describeLowLimits(subject, [low]).advice,
    ];
    yield {
      span: placed?.span ?? FILE_START,
      severity: 'information',
      related: placed?.related,
      message: sentences.join(' '),
      tunables: use.limits,
      fixes: fixesFor(subject, low),
    };
  }
}

/** A process is held by the lowest of four limits, so raising one of them alone may gain nothing. */
function describeMoreRoom(limit: string): string {
  if (limit === 'swap') return 'add swap';
  return `raise ${listOf(PRIVATE_MEMORY_LIMITS.includes(limit) ? PRIVATE_MEMORY_LIMITS : [limit], 'and')}`;
}

/** Processes that exit in the end need only so much, so a high enough limit cures their growth. */
function growthFixes({ tuning, subject }: RuleContext, leak: Leak): Fix[] {
  const group = declaredWorkload(subject)?.workload.processes.find(({ name }) => name === leak.group);
  const demand = allDemands(subject).findLast(({ limits }) => limits.includes(leak.limit));
  const low = group?.lifetimeSeconds && demand && checkDemand(tuning, demand, group.size + lifetimeGrowth(group));
  return low ? fixesFor(subject, low) : [];
}

function reportLeak(context: RuleContext, leak: Leak): Problem {
  const { tuning, subject } = context;
  const scenario = leak.limit === 'swap' ? declaredScenario(tuning, subject.machine) : undefined;
  const sentences = [
    `${capitalise(workloadPhrase(subject))} uses more and more memory.`,
    describeLeak(tuning, leak),
    'Then its requests for memory fail.',
    scenario && !declaredSwap(scenario) && describeAssumedSwap(usageOf(scenario).swap.available),
    `Restart the process before that happens, or ${describeMoreRoom(leak.limit)}.`,
  ];
  return {
    span: placeAmong(tuning, [leak.limit])?.span ?? declaredAt(subject, 'workload'),
    severity: isFastLeak(leak) ? 'warning' : 'information',
    message: sentences.filter(Boolean).join(' '),
    fixes: growthFixes(context, leak),
  };
}

export const workloadLimit: Rule = {
  code: 'workload-limit',
  severity: 'warning',
  scope: 'file',
  summary: 'A limit is too low for the declared workload, or for what is in use on the server.',
  explanation:
    'It checks shared segments against SHMMAX, SHMMNI, SHMSEG, DSHMMNI and DSHMSEG, processes against NPROC, private ' +
    'memory against the data and address-space limits, all that a process maps against UVIRT_EXTENSION, and swap ' +
    'devices against SWAP_MAXDEV. A workload names no users, so MAXUP and MAXULWP do not limit it. Where a default ' +
    'is at fault the finding stands on the declaration of the workload, or at the start of the file. The fix writes a round number that leaves a ' +
    'quarter more room than is needed, and at least 50 processes and 16 MiB of address space. For a process that grows, ' +
    `it says which limit is reached and when. That is information if it takes more than ${LEAK_HORIZON_DAYS} days. ` +
    'On every system, it also warns when a limit is under what was counted on the server (`inUse` in tunelens.json, ' +
    `which an import writes), and when sar saw a table overflow. A count over ${100 / SPARE_FACTOR}% of its limit gets information.`,
  example: { wrong: '* tunelens: workload=database\n', right: '* tunelens: workload=database\nSHMMAX 0xF000000\n' },
  *check(context) {
    const { outcome } = context;
    if (!outcome) return;
    for (const low of troubleOf(outcome, 'low limits')?.limits ?? []) yield reportLowLimit(context, low);
    yield* reportReadings(context, 'table');
    yield* noteNearlyFull(context);
    if (outcome.leak) yield reportLeak(context, outcome.leak);
  },
};
