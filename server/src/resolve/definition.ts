import type { Curve, CurvePoint } from '../catalog/curve';
import type { Figures, Tunable } from '../catalog/tunable';
import { COLUMNS, type Column } from '../syntax/dialect';
import type { DefinitionRecord, PointRecord, Value } from '../syntax/document';
import type { Located, Mentions } from './mentions';

/** What is known of one tunable on one system. */
export interface Definition extends Figures {
  readonly name: string;
  /** `unknown` where the definition is itself faulty. */
  readonly type: 'number' | 'string' | 'unknown';
  readonly defaultText?: string;
  /** A default that is a formula. */
  readonly defaultFormula?: Value;
  readonly isAutotuned: boolean;
  /** The tree's line that defines it; absent where only the catalog does. */
  readonly site?: Located<DefinitionRecord | PointRecord>;
  readonly builtIn?: Tunable;
  /** The figures are the catalog's, and so only as firm as their basis. */
  readonly hasBuiltInFigures?: boolean;
}

export function fromCatalog(builtIn: Tunable): Definition {
  const { name, min, max, phys, defaultText } = builtIn;
  const isAutotuned = COLUMNS.some((column) => typeof builtIn[column] === 'object');
  const type = builtIn.unit === 'string' ? 'string' : 'number';
  return {
    name,
    type,
    default: builtIn.default,
    min,
    max,
    phys,
    defaultText,
    isAutotuned,
    builtIn,
    hasBuiltInFigures: true,
  };
}

function rowFigures({ columns }: DefinitionRecord): Figures {
  const [min, max] = [columns?.min?.integer, columns?.max?.integer];
  const isCrossed = min !== undefined && max !== undefined && min > max;
  return isCrossed ? { default: columns?.default?.integer } : { default: columns?.default?.integer, min, max };
}

/** Which of several tagged rows a machine uses is not known here, so a value may be in the range of any. */
function widest(rows: readonly Figures[]): Figures {
  return rows.reduce((wide, { min, max }) => ({
    default: wide.default,
    min: wide.min === undefined || min === undefined ? undefined : min < wide.min ? min : wide.min,
    max: wide.max === undefined || max === undefined ? undefined : max > wide.max ? max : wide.max,
  }));
}

export function fromRows(
  site: Located<DefinitionRecord>,
  alternatives: readonly Located<DefinitionRecord>[],
): Definition {
  const { name, columns, text } = site.record;
  return {
    name: name.text,
    type: text ? 'string' : columns ? 'number' : 'unknown',
    ...widest([site, ...alternatives].map(({ record }) => rowFigures(record))),
    defaultText: text?.text,
    defaultFormula: columns?.default?.formula && columns.default,
    isAutotuned: false,
    site,
  };
}

/** Undefined if a line is faulty, since a curve with a point missing would give wrong limits. */
function curveOf(records: readonly Located<PointRecord>[], column: Column): Curve | undefined {
  const points = new Map<number, CurvePoint>();
  for (const {
    record: { point },
  } of records) {
    if (point && point.column !== column) continue;
    const [megabytes, value] = [point?.megabytes.integer, point?.value.integer];
    if (!point || megabytes === undefined || value === undefined) return undefined;
    if (!points.has(Number(megabytes)))
      points.set(Number(megabytes), { megabytes: Number(megabytes), value, step: point.step });
  }
  return points.size > 0 ? { points: [...points.values()].sort((a, b) => a.megabytes - b.megabytes) } : undefined;
}

export type Curves = Partial<Record<Column, Curve>>;

export function curvesIn({ points }: Mentions): Curves {
  return { default: curveOf(points, 'default'), min: curveOf(points, 'min'), max: curveOf(points, 'max') };
}

export function fromCurves(site: Located<PointRecord>, mentions: Mentions): Definition {
  return {
    name: site.record.name.text,
    type: 'number',
    ...curvesIn(mentions),
    phys: mentions.phys.length > 0,
    isAutotuned: true,
    site,
  };
}
