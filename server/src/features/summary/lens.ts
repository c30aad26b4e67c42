// The line above a file that gives its machine and its verdict.
import type { Analysis } from '../../analysis/analyse';
import type { Verdict } from '../../analysis/verdict';
import type { Document } from '../../syntax/document';
import { capacityAnswer } from '../capacity/answer';
import type { Invitation } from '../completion/choices';
import { machineLabel } from './machine';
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
  const parts = [
    `${machineLabel(analysis.subject)}: ${describeVerdict({ ...verdict, gaps })}`,
    capacityAnswer(analysis)?.short,
    invitation?.text,
  ];
  return parts.filter(Boolean).join('. ');
}
