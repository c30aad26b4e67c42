export interface CurvePoint {
  readonly megabytes: number;
  readonly value: bigint;
  /** STEP holds the value up to the next point; LINEAR heads toward it. */
  readonly step: boolean;
}

/** A figure that moves with memory size. */
export interface Curve {
  /** At least one, in rising order of size. */
  readonly points: readonly CurvePoint[];
  /** Set where nothing is known outside the first and last points. */
  readonly bounded?: boolean;
}

export type Figure = bigint | Curve;

/** Reads a curve written as `MEGABYTES:VALUE ...`, with `S` after the value of a STEP point. */
export function curve(points: string): Curve {
  return {
    points: points.split(' ').map((point) => {
      const [megabytes = '', value = ''] = point.split(':');
      return { megabytes: Number(megabytes), value: BigInt(value.replace(/S$/, '')), step: value.endsWith('S') };
    }),
  };
}

function indexAtOrUnder(points: readonly CurvePoint[], megabytes: number): number {
  let [low, high] = [-1, points.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((points[middle]?.megabytes ?? Infinity) <= megabytes) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The value idbuild computes at a whole number of megabytes. Past the last point, a line goes on. */
export function figureAt(figure: Figure, megabytes: number): bigint {
  if (typeof figure === 'bigint') return figure;
  const { points } = figure;
  const index = indexAtOrUnder(points, megabytes);
  const from = points[index];
  if (!from) return points[0]?.value ?? 0n;
  const toward = points[index + 1] ?? points[index - 1];
  if (from.step || !toward) return from.value;
  const rise = BigInt(megabytes - from.megabytes) * (toward.value - from.value);
  return from.value + rise / BigInt(toward.megabytes - from.megabytes);
}

/** Like `figureAt`, but undefined where the answer is not known, as for a curve on a machine of unknown size. */
export function knownFigure(figure: Figure | undefined, megabytes: number | undefined): bigint | undefined {
  if (typeof figure !== 'object') return figure;
  const [first, last] = [figure.points[0], figure.points.at(-1)];
  if (!first || !last) return undefined;
  if (megabytes === undefined) return movesWithMemory(figure) ? undefined : first.value;
  if (figure.bounded && (megabytes < first.megabytes || megabytes > last.megabytes)) return undefined;
  return figureAt(figure, megabytes);
}

export function movesWithMemory(figure: Figure | undefined): boolean {
  return typeof figure === 'object' && figure.points.some((point) => point.value !== figure.points[0]?.value);
}
