// What each call finds in stune for its tunable, over all the ways in which the script can get there.
import type { Call } from '../../syntax/script/calls';
import type { Branch } from '../../syntax/script/trace';
import { groupBy } from '../../text/group';

export interface LineState {
  /** Undefined where that depends on how the script runs. */
  readonly hasLine: boolean | undefined;
  /** The value in force is this or more. */
  readonly least: bigint | undefined;
  /** The line may be indented, repeated or malformed. */
  readonly isIrregular?: boolean;
  /** Its value may be hexadecimal. */
  readonly isHex?: boolean;
}

function either(a: LineState, b: LineState): LineState {
  const isKnown = a.least !== undefined && b.least !== undefined;
  return {
    hasLine: a.hasLine === b.hasLine ? a.hasLine : undefined,
    least: isKnown ? (a.least < b.least ? a.least : b.least) : undefined,
    isIrregular: a.isIrregular === true || b.isIrregular,
    isHex: a.isHex === true || b.isHex,
  };
}

interface OpenBranch {
  readonly branch: Branch;
  /** The state before its fork. */
  readonly entry: LineState;
  /** The state after the fork, if this arm is not the one that runs. */
  readonly otherwise: LineState;
}

/**
 * Takes the calls for one name in turn. `run` is given the state that a call finds, and gives back the one that it leaves.
 * `written` is the state after a call that does what it says.
 */
export function followCalls(
  calls: readonly Call[],
  start: LineState,
  written: (call: Call) => LineState,
  run: (call: Call, found: LineState) => LineState,
): void {
  const open: OpenBranch[] = [];
  const inLoops = calls.flatMap((call) => call.branches.flatMap((loop) => (loop.isLoop ? { loop, call } : [])));
  const byLoop = groupBy(inLoops, ({ loop }) => loop);
  let state = start;
  for (const call of calls) {
    const { branches, lastWayOut } = call;
    // Each arm of a fork finds what the first one found.
    let left: OpenBranch | undefined;
    while (open.at(-1)?.branch !== branches[open.length - 1]) {
      left = open.pop();
      state = either(state, left?.otherwise ?? state);
    }
    for (const branch of branches.slice(open.length)) {
      const entry = left?.branch.fork === branch.fork ? left.entry : state;
      open.push({ branch, entry, otherwise: state });
      // In a loop, any call may have run in an earlier round.
      state = (byLoop.get(branch) ?? []).map((each) => written(each.call)).reduce(either, entry);
    }
    const after = run(call, state);
    // A `return` or a `break` may skip this call and still let the later ones run.
    state = lastWayOut > (calls.at(-1)?.lastWayOut ?? -1) ? either(state, after) : after;
  }
}
