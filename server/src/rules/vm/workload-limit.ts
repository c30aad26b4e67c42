import { BASE_USER_SPACE_BYTES } from '../../model/boot';
import { largestAddressSpace, PRIVATE_MEMORY_LIMITS, roomFor } from '../../model/demands';
import { isFastLeak, LEAK_HORIZON_DAYS } from '../../model/load/leak';
import { declaredSwap, usageOf } from '../../model/load/usage';
import { describeAssumedSwap, describeLeak } from '../../model/load/wording';
import { kernelSpaceDeficit, KPGSEG_FLOOR_NAMES } from '../../model/segments';
import type { Workload } from '../../model/workload/schema';
import { declaredWorkload } from '../../resolve/declared-workload';
import { countedUses } from '../../resolve/in-use';
import { allDemands, declaredLeak, declaredScenario, userSpaceOf } from '../../resolve/scenario';
import { nameWithValue } from '../../resolve/spelling';
import type { Subject } from '../../resolve/subject';
import type { Tuning } from '../../resolve/tuning';
import { workloadPhrase } from '../../resolve/workload-phrase';
import { capitalise, listOf } from '../../text/english';
import { formatBytes, PAGE_BYTES } from '../../text/size';
import { holderOf, IN_USE_EXPLANATION, noteNearlyFull } from '../in-use/counted-limits';
import type { Problem, Rule, RuleContext } from '../rule';
import { placeAmong } from '../values/placement';
import { starves } from './ample';
import { declaredAt } from './declared-at';
import { describeRaises, raiseAll, reportUnmet, unmetAmong, type Raise } from './raise-limit';

const UVIRT = 'UVIRT_EXTENSION';
const ADDRESS_SPACE_NAMES = [UVIRT, 'SEGMAP_BYTES', ...KPGSEG_FLOOR_NAMES] as const;

export const NO_ADDRESS_SPACE =
  'The kernel cannot spare that much. Use smaller processes, or dynamically mapped shared memory (DSHM).';

/** The UVIRT_EXTENSION that the largest process needs, if the kernel can spare it. */
export function raiseAddressSpace(tuning: Tuning, subject: Subject, workload: Workload): Raise | undefined {
  const values = tuning.vmValues(...ADDRESS_SPACE_NAMES);
  const definition = subject.dictionary.find(UVIRT);
  if (!values || !definition) return undefined;
  const kernelCanSpare = (pages: number): boolean =>
    kernelSpaceDeficit({ ...values, [UVIRT]: pages }, tuning.inputs.kernelOverheadBytes) <= 0 &&
    !starves(tuning, UVIRT, pages);
  const amount = Math.ceil((largestAddressSpace(workload).amount - BASE_USER_SPACE_BYTES) / PAGE_BYTES);
  const pages = [roomFor({ amount }), amount].find(kernelCanSpare);
  return pages === undefined ? undefined : { definition, value: BigInt(pages) };
}

function checkAddressSpace({ tuning, subject }: RuleContext, workload: Workload): Problem[] {
  const [largest, space = Infinity] = [largestAddressSpace(workload), userSpaceOf(tuning)];
  if (largest.amount <= space || !tuning.vmValues(...ADDRESS_SPACE_NAMES) || !subject.dictionary.find(UVIRT)) return [];
  const raise = raiseAddressSpace(tuning, subject, workload);
  const fact = `${capitalise(workloadPhrase(subject))} maps ${formatBytes(largest.amount)} in each process of "${largest.name}".`;
  const harm = `That is more than the ${formatBytes(space)} that ${nameWithValue(tuning, UVIRT)} allows, so they cannot start.`;
  const advice = raise ? describeRaises(subject, [raise]) : NO_ADDRESS_SPACE;
  const span = placeAmong(tuning, [UVIRT])?.span ?? declaredAt(subject, 'workload');
  return [{ span, message: `${fact} ${harm} ${advice}`, fixes: raise ? [raiseAll(subject, [raise])] : [] }];
}

/** A process is held by the lowest of four limits, so raising one of them alone may gain nothing. */
function describeMoreRoom(limit: string): string {
  if (limit === 'swap') return 'add swap';
  return `raise ${listOf(PRIVATE_MEMORY_LIMITS.includes(limit) ? PRIVATE_MEMORY_LIMITS : [limit], 'and')}`;
}

function checkGrowth({ tuning, subject }: RuleContext): Problem[] {
  const leak = declaredLeak(tuning, subject);
  if (!leak) return [];
  const scenario = leak.limit === 'swap' ? declaredScenario(tuning, subject.machine) : undefined;
  const sentences = [
    `${capitalise(workloadPhrase(subject))} uses more and more memory.`,
    describeLeak(leak, nameWithValue(tuning, leak.limit)),
    'Then its requests for memory fail.',
    scenario && !declaredSwap(scenario) && describeAssumedSwap(usageOf(scenario).swap.available),
    `Restart the process before that happens, or ${describeMoreRoom(leak.limit)}.`,
  ];
  const placed = placeAmong(tuning, [leak.limit]);
  return [
    {
      span: placed?.span ?? declaredAt(subject, 'workload'),
      severity: isFastLeak(leak) ? 'warning' : 'information',
      message: sentences.filter(Boolean).join(' '),
    },
  ];
}

function* checkDemands(context: RuleContext): Iterable<Problem> {
  const { subject, tuning } = context;
  const counted = countedUses(subject, subject.machine.scale);
  const unmet = unmetAmong(tuning, allDemands(subject, counted));
  for (const one of unmet) {
    const use = counted.find((candidate) => candidate === one.demand);
    const owner = use ? holderOf(subject, use) : capitalise(workloadPhrase(subject));
    yield reportUnmet(tuning, subject, owner, one);
  }
  yield* noteNearlyFull(context, unmet);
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
    'is at fault the finding stands on the declaration of the workload, or at the start of the file. The fix leaves a ' +
    'quarter more room than is needed, and at least 50 processes and 16 MiB of address space. For a process that grows, ' +
    `it says which limit is reached and when. That is information if it takes more than ${LEAK_HORIZON_DAYS} days. ` +
    IN_USE_EXPLANATION,
  example: { wrong: '* tunelens: workload=database\n', right: '* tunelens: workload=database\nSHMMAX 0xF000000\n' },
  *check(context) {
    yield* checkDemands(context);
    const declared = declaredWorkload(context.subject);
    if (!declared) return;
    yield* checkAddressSpace(context, declared.workload);
    yield* checkGrowth(context);
  },
};
