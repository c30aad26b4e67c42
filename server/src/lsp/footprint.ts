// V8 answers the first few hundred edits by starting its optimising compiler and growing its young heap. Together they
// cost about 15 MiB and save well under a millisecond, so they wait until there is heavy work for them.
import { setFlagsFromString } from 'node:v8';

/** Engine flags are no stable interface, so they are touched only where they have been tried. */
const IS_TRIED = !process.versions.electron && /^v(?:20|22|24)\./.test(process.version);

let isLean = false;

export function stayLean(): void {
  if (!IS_TRIED) return;
  isLean = true;
  setFlagsFromString('--no-turbofan --semi-space-growth-factor=1');
}

/** Puts the engine's defaults back, for good. */
export function prepareForHeavyWork(): void {
  if (isLean) setFlagsFromString('--turbofan --semi-space-growth-factor=2');
  isLean = false;
}
