import { EVERY_SIZE, intersect, type SizeRange } from '../../model/memory-sizes';
import { memoryForSegments } from '../../outcome/health';
import type { Subject } from '../../resolve/subject';
import { isSerious } from '../../rules/rule';
import { MIB } from '../../text/size';
import { analyse } from '../analyse';
import { selectFindings } from '../select';

/** The memory sizes on which the whole file is free of errors and warnings, the simulation aside. */
export function soundSizes(given: Subject): SizeRange[] {
  // With any size declared, curves outrank the figures that the generated mtune holds for one machine.
  const subject = given.revise(given.source, { memory: '256M' });
  const machine = { ...subject.machine, memoryBytes: undefined };
  const { findings, sizeLimits } = analyse(
    { ...subject, machine, candidates: [subject.candidates[0]] },
    { skipsNotes: true },
  );
  if (findings.some((finding) => isSerious(finding) && finding.path === undefined)) return [];
  const least = Math.ceil(memoryForSegments(machine) / MIB);
  return sizeLimits
    .filter(({ finding }) => selectFindings([finding], subject).some(isSerious))
    .reduce(
      (ranges, { holds }) => intersect(ranges, holds),
      [{ ...EVERY_SIZE, from: Math.max(EVERY_SIZE.from, least) }],
    );
}
