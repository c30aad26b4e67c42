// The verdict and the what-if answer in full, for editors that have no code lens and no panel.
import { basename } from 'node:path';
import type { Analysis } from '../../analysis/analyse';
import type { Verdict } from '../../analysis/verdict';
import { capitalise } from '../../text/english';
import type { Position } from '../../text/positions';
import { capacityAnswer } from '../capacity/answer';
import { machineOrigins } from '../summary/machine';
import { describeServer } from '../summary/server';
import { describeFaultyFile, describeFound, describeGap } from '../summary/verdict';

/** Groups of sentences, in the panel's order. An editor may show only the start, so the verdict comes first. */
export function describeFile(analysis: Analysis, verdict: Verdict): string[][] {
  const { subject } = analysis;
  const awaited = analysis.roomJob ? ['How much load it can take is still being worked out.'] : [];
  const { sentences = awaited, notes = [] } = capacityAnswer(analysis) ?? {};
  return [
    [
      `${capitalise(describeFound(verdict))}.`,
      ...verdict.gaps.map(describeGap),
      ...verdict.faultyFiles.map((file) => describeFaultyFile(file, basename(file.path))),
    ],
    describeServer(subject),
    [...sentences, ...notes],
    [`Checked for ${machineOrigins(subject).join(', ')}.`],
  ].filter((group) => group.length > 0);
}

/** The first line speaks for the whole file, and so does a comment that declares the machine. */
export function showsVerdictAt({ subject }: Analysis, { line }: Position): boolean {
  return line === 0 || subject.directives.some(({ kind, marker }) => kind === 'machine' && marker.line === line);
}
