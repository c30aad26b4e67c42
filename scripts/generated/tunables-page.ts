import { CATALOGS } from '../../server/src/catalog';
import { knownFigure, type Figure } from '../../server/src/catalog/curve';
import type { Tunable } from '../../server/src/catalog/tunable';
import { spellFigure } from '../../server/src/features/reading/facts';
import { acrossSizes, REFERENCE_SIZES } from '../../server/src/model/consequences';
import { COLUMNS, DIALECTS, type Dialect } from '../../server/src/syntax/dialect';
import { MIB } from '../../server/src/text/size';
import { fromCatalog } from '../../server/src/resolve/definition';
import { code, page, table, text } from './markdown';

const INTRODUCTION = `The built-in catalog. A system's own definition files outrank it. Three figures with slashes are an autotuned value with
64 MiB, 256 MiB and 1 GiB of memory; \`tunelens explain NAME --memory SIZE\` gives any other size.

The basis says where a range comes from. Only a value outside a **manual** range is an error; **stock 7.0** (a stock
UnixWare 7.0 system) and the **MySQL 5.1 manual** (its notes on SCO systems) give warnings, and **name only** has no range.`;

function figure(tunable: Tunable, value: Figure | undefined): string {
  const atSizes = REFERENCE_SIZES.map((bytes) => knownFigure(value, bytes / MIB));
  return acrossSizes(atSizes.map((known) => (known === undefined ? '' : spellFigure(known, fromCatalog(tunable)))));
}

function row(tunable: Tunable): string[] {
  const { name, unit, basis, summary, advice, risk, note, defaultText } = tunable;
  const [defaultValue = '', ...limits] = COLUMNS.map((column) => figure(tunable, tunable[column]));
  return [
    code(name),
    text(defaultText ?? defaultValue),
    ...limits,
    unit ?? '',
    basis,
    text([summary, advice, risk, note].filter(Boolean).join(' ')),
  ];
}

function section({ id, title }: Dialect): string[] {
  const { tunables, obsolete, inconfigNames } = CATALOGS[id];
  const all = [...tunables.values()];
  const groups = [...new Set(all.map(({ group }) => group))].flatMap((group) => [
    `### ${group}`,
    table(
      ['Name', 'Default', 'Min', 'Max', 'Unit', 'Basis', 'Meaning'],
      all.filter((tunable) => tunable.group === group).map(row),
    ),
  ]);
  const dropped = [...(obsolete?.values() ?? [])].map(({ name, summary, successor }) => [
    code(name),
    text(summary),
    text(successor),
  ]);
  return [
    ...(groups.length > 0 ? [`## ${title}`, ...groups] : []),
    ...(dropped.length > 0 ? ['### Obsolete', table(['Name', 'What it was', 'Use instead'], dropped)] : []),
    ...(inconfigNames ? ['### Set with inconfig, not in stune', `${[...inconfigNames].map(code).join(', ')}.`] : []),
  ];
}

export function tunablesPage(): string {
  return page('Tunables', 'server/src/catalog', INTRODUCTION, ...Object.values(DIALECTS).flatMap(section));
}
