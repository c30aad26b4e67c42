import { GIB, MIB, parseSize } from '../../text/size';
import { linesOf, numberIn } from './columns';

export interface ListedSwap {
  readonly bytes: number;
  readonly usedBytes: number;
}

const BLOCK_BYTES = 512;

function loneNumberIn(output: string | undefined): number | undefined {
  const [number] = linesOf(output).flatMap((line) => numberIn(line.trim()) ?? []);
  return Number.isInteger(number) ? number : undefined;
}

/** From `memsize`, or IRIX's `hinv`. */
export function readMemory(memsize: string | undefined, hinv: string | undefined): number | undefined {
  const listed = /^Main memory size: (\d+ [MG])bytes/m.exec(hinv ?? '')?.[1];
  const bytes = loneNumberIn(memsize) ?? parseSize(listed ?? '') ?? 0;
  return bytes >= MIB && bytes <= 1024 * GIB ? bytes : undefined;
}

/** From `psrinfo -n`, or SCO's `uname -X`. */
export function readProcessorCount(psrinfo: string | undefined, uname?: string): number | undefined {
  const count = loneNumberIn(psrinfo) ?? numberIn(/^NumCPU *= *(\d+) *$/m.exec(uname ?? '')?.[1]);
  return count === 0 ? undefined : count;
}

/** From `swap -l`. A device that is being removed is left out. One row that cannot be read leaves the total unknown. */
export function readSwap(output: string | undefined): ListedSwap[] {
  const [heading = '', ...lines] = linesOf(output).filter((line) => !line.includes('INDEL'));
  if (!/\sswaplo +blocks +free$/.test(heading.trimEnd())) return [];
  const devices = lines.flatMap((line) => {
    const [, blocks, free] = (/\s\d+ +(\d{1,10}) +(\d{1,10})$/.exec(line.trimEnd()) ?? []).map(Number);
    if (!blocks || free === undefined || free > blocks) return [];
    return { bytes: blocks * BLOCK_BYTES, usedBytes: (blocks - free) * BLOCK_BYTES };
  });
  return devices.length === lines.length ? devices : [];
}
