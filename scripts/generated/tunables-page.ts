import { CATALOGS } from '../../server/src/catalog';
import { knownFigure, type Figure } from '../../server/src/catalog/curve';
import { BASIS_SOURCES, type Tunable } from '../../server/src/catalog/tunable';
import { spellFigure } from '../../server/src/features/hover/facts';
import { acrossSizes, REFERENCE_SIZES } from '../../server/src/model/consequences';
import { fromCatalog } from '../../server/src/resolve/definition';
import { COLUMNS, DIALECTS, type Dialect } from '../../server/src/syntax/dialect';
import { MIB } from '../../server/src/text/size';
import { code, page, table, text } from './markdown';

const INTRODUCTION = `The built-in catalog. A system's own definition files outrank it. Three figures with slashes are an autotuned value with
64 MiB, 256 MiB and 1 GiB of memory; \`tunelens explain NAME --memory SIZE\` gives any other size.

The basis says where an entry comes from. Only a value outside a **manual** range is an error; any other range gives a
warning at most. An empty cell is not known. Nothing is built in for IRIX and COHERENT but their relations and symptoms.`;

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
  const { tunables, obsolete, otherFiles = [], relations, symptoms } = CATALOGS[id];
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
  const elsewhere = otherFiles.map(({ examples, advice }) => [
    examples.split(' ').map(code).join(', '),
    text(`It ${advice}.`),
  ]);
  const rules = relations.map(({ statement, test }) => [text(statement), test ? 'warning' : 'advice, in hover only']);
  const signs = symptoms().map((symptom) => [
    text(symptom.text),
    symptom.tunables.map(code).join(', '),
    text(symptom.note),
  ]);
  return [
    `## ${title}`,
    ...groups,
    ...(dropped.length > 0 ? ['### Obsolete', table(['Name', 'What it was', 'Use instead'], dropped)] : []),
    ...(elsewhere.length > 0 ? ['### Not set in stune', table(['A name such as', 'Where'], elsewhere)] : []),
    '### Relations',
    table(['Keep', 'If broken'], rules),
    ...(signs.length > 0 ? ['### Symptoms', table(['When', 'Suspect', 'Note'], signs)] : []),
  ];
}

export function tunablesPage(): string {
  const bases = table(['Basis', 'From'], Object.entries(BASIS_SOURCES));
  return page('Tunables', 'server/src/catalog', INTRODUCTION, bases, ...Object.values(DIALECTS).flatMap(section));
}
