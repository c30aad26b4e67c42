import { runCheck } from './check-command';
import { count, mebibytes, milliseconds } from './markdown';
import { interleave } from './sampling';
import { LINEAR_FACTOR, withinFactor, type Results } from './section';

export interface Growth {
  /** What is counted, as a column heading. */
  readonly unit: string;
  /** The smaller size. The larger is ten times this. */
  readonly size: number;
  /** Writes an input of a size and returns its path. */
  readonly write: (size: number) => string;
  /** The finding that the input provokes, and how many of it a size must give for the run to count. */
  readonly code: string;
  readonly leastFindings: (size: number) => number;
  readonly rounds: number;
  readonly method: string;
}

/** How the cost of `tunelens check` grows with ten times the input. A run of size 1 shows the fixed cost. */
export async function measureGrowth(growth: Growth): Promise<Results> {
  const { unit, size, write, code, leastFindings, rounds, method } = growth;
  const input = (size: number): { size: number; path: string } => ({ size, path: write(size) });
  const inputs = [input(1), input(size), input(size * 10)] as const;
  const of = await interleave(inputs, rounds, ({ size, path }) => {
    const run = runCheck(path, code);
    if (run.findings < leastFindings(size)) throw new Error(`${path} gave only ${run.findings} ${code} findings.`);
    return run;
  });
  const [fixed, small, large] = [of(inputs[0]), of(inputs[1]), of(inputs[2])];
  const claim = (cost: string): string =>
    `Ten times the ${unit.toLowerCase()} take at most ${LINEAR_FACTOR} times the ${cost}, less that of one`;
  const runs = rounds === 1 ? 'Single runs' : `Medians of ${rounds} interleaved runs`;

  return {
    method: `${method} ${runs} of \`tunelens check --format json\`, start-up included.`,
    table: [
      [unit, 'Time', 'Peak memory', `${code} findings`],
      ...inputs.map((each) => {
        const { time, memory, findings } = of(each);
        return [count(each.size), milliseconds(time), mebibytes(memory), count(findings)];
      }),
    ],
    targets: (['time', 'memory'] as const).map((cost) =>
      withinFactor(claim(cost), large[cost] - fixed[cost], small[cost] - fixed[cost], LINEAR_FACTOR),
    ),
  };
}
