export function percentile(values: readonly number[], percent: number): number {
  const value = values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil((values.length * percent) / 100) - 1)];
  if (value === undefined) throw new Error('Nothing was measured.');
  return value;
}

export function median(values: readonly number[]): number {
  return percentile(values, 50);
}

type Sample<Figure extends string> = Readonly<Record<Figure, number>>;

function medians<Figure extends string>(samples: readonly Sample<Figure>[]): Sample<Figure> {
  const figures = Object.keys(samples[0] ?? {}) as Figure[];
  const entries = figures.map((figure) => [figure, median(samples.map((sample) => sample[figure]))]);
  return Object.fromEntries(entries) as Sample<Figure>;
}

/**
 * Measures the subjects in turn, round after round, so that a busy spell of the machine falls on all of them.
 * Returns a lookup of each subject's medians.
 */
export async function interleave<Subject, Figure extends string>(
  subjects: readonly Subject[],
  rounds: number,
  measure: (subject: Subject) => Sample<Figure> | Promise<Sample<Figure>>,
): Promise<(subject: Subject) => Sample<Figure>> {
  const samples = new Map(subjects.map((subject) => [subject, [] as Sample<Figure>[]]));
  for (let round = 0; round < rounds; round++) {
    for (const [subject, taken] of samples) taken.push(await measure(subject));
  }
  return (subject) => medians(samples.get(subject) ?? []);
}

/** Milliseconds until `action` has finished. */
export async function timed(action: () => unknown): Promise<number> {
  const started = performance.now();
  await action();
  return performance.now() - started;
}
