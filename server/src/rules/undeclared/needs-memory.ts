import { describeRanges, EVERY_SIZE, gapsBetween, type SizeRange } from '../../model/memory-sizes';
import type { Rule } from '../rule';

function describeLimits(holds: readonly SizeRange[], harm: string): string {
  const [fitsSmallest, fitsLargest] = [holds[0]?.from === EVERY_SIZE.from, holds.at(-1)?.to === EVERY_SIZE.to];
  if (fitsSmallest && fitsLargest)
    return `This value does not suit a machine with ${describeRanges(gapsBetween(holds))} of memory. There, ${harm}.`;
  const otherSizes = holds.length > 1 || fitsSmallest === fitsLargest ? 'another size' : fitsLargest ? 'less' : 'more';
  const verb = fitsSmallest ? 'is for a machine with' : 'needs';
  return `This value ${verb} ${describeRanges(holds)} of memory. With ${otherSizes}, ${harm}.`;
}

export const needsMemory: Rule = {
  code: 'needs-memory',
  severity: 'information',
  scope: 'machine',
  summary: 'Memory is not declared, and the value works only on machines of some sizes.',
  explanation:
    'Tunelens never guesses the size of a machine. It tries sizes up to 64 GiB, and says which of them will do. It does ' +
    'not mention a value that fails only with less than 64 MiB. Declare memory with --memory, a tunelens: comment, ' +
    'tunelens.json or the editor setting to get a plain answer.',
  example: { wrong: 'DEDICATED_MEMORY 1048576\n', right: '* tunelens: memory=8G\nDEDICATED_MEMORY 1048576\n' },
  *check({ sizeLimits = [] }) {
    for (const { finding, holds } of sizeLimits) {
      const { span, code, harm = 'the machine may not work as you expect' } = finding;
      if (holds.length > 0) yield { span, causedBy: code, message: describeLimits(holds, harm) };
    }
  },
};
