// V8 answers the first few hundred edits by starting its optimising compiler and growing its young heap. Together they
// cost about 20 MiB and save about a millisecond, so they wait until there is heavy work for them.

/** Engine flags are no stable interface, so they are touched only where they have been tried. */
const IS_TRIED = !process.versions.electron && /^v(?:20|22|24)\./.test(process.version);

let mode: 'untouched' | 'lean' | 'heavy' = 'untouched';

async function setFlags(flags: string): Promise<void> {
  if (IS_TRIED) (await import('node:v8')).setFlagsFromString(flags);
}

export function prepareForTyping(): void {
  if (mode !== 'untouched') return;
  mode = 'lean';
  void setFlags('--no-turbofan --semi-space-growth-factor=1');
}

/** Puts the engine's defaults back, for good. */
export function prepareForHeavyWork(): void {
  if (mode === 'lean') void setFlags('--turbofan --semi-space-growth-factor=2');
  mode = 'heavy';
}
