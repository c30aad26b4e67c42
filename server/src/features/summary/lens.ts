// The line above a file that gives its machine and its verdict.
import type { Analysis } from '../../analysis/analyse';
import type { Verdict } from '../../analysis/verdict';
import { pendingChanges } from '../../resolve/changed-settings';
import type { Document } from '../../syntax/document';
import { countOf } from '../../text/english';
import { capacityAnswer } from '../capacity/answer';
import type { Invitation } from '../completion/choices';
import { machineLabel } from './machine';
import { briefHealth } from './server';
import { describeVerdict } from './verdict';

/** The system comes first, since it decides whether memory matters. */
export function invitationIn({ subject, tuning }: Analysis): Invitation | undefined {
  const { document, candidates, machine } = subject;
  if (!canDeclareIn(document)) return undefined;
  if (candidates.length > 1) return { field: 'dialect', text: 'Click to declare the system' };
  const lacksMemory = document.kind === 'stune' && tuning.kernel && machine.memoryBytes === undefined;
  return lacksMemory ? { field: 'memory', text: 'Click to declare the memory' } : undefined;
}

/** Dtune has no comments. */
export function canDeclareIn({ kind }: Document): boolean {
  return kind !== 'dtune';
}

export function lensText(analysis: Analysis, verdict: Verdict): string {
  const invitation = invitationIn(analysis);
  // The label already says what is not declared.
  const gaps = verdict.gaps.filter(({ field }) => !invitation || field === undefined);
  const health = briefHealth(analysis.subject);
  // The health has just named the trouble. Without a finding, the verdict has nothing else to say.
  const isTold = verdict.serverTrouble && verdict.errors + verdict.warnings > 0;
  const rest = isTold ? { serverTrouble: undefined, workloadTrouble: undefined } : {};
  const pending = pendingChanges(analysis.subject).length;
  const parts = [
    health,
    `${machineLabel(analysis.subject)}: ${describeVerdict({ ...verdict, ...rest, gaps })}`,
    pending > 0 && `${countOf(pending, 'change')} not running yet`,
    capacityAnswer(analysis)?.short,
    invitation?.text,
  ];
  return parts.filter(Boolean).join('. ');
}
