import { join } from 'node:path';
import { figureAt, type Figure } from '../../server/src/catalog/curve';
import { GENERAL_TUNABLES } from '../../server/src/catalog/unixware7';
import { VM_TUNABLES } from '../../server/src/catalog/unixware7/vm';
import { DOCUMENT_LINES, stuneDocument } from '../documents';
import { Editor } from '../editor';
import { numbered, writeLines } from '../files';
import { count, milliseconds } from '../markdown';
import { interleave, median } from '../sampling';
import { againstBaseline, type Section } from '../section';
import { tunelensServer } from '../servers';

const MODULES = 100;
const DEFINITIONS = 2000;
const MEGABYTES = 512;
const ROUNDS = 5;
const EDITS = 200;

/** The catalog's own tunables, which the stune sets, filled up with those of made-up drivers. */
function dictionary(): string[] {
  const spell = (figure: Figure): string => String(figureAt(figure, MEGABYTES));
  const stock = [...VM_TUNABLES, ...GENERAL_TUNABLES].flatMap(({ name, default: value, min, max }) =>
    value === undefined || min === undefined || max === undefined
      ? []
      : [name, ...[value, min, max].map(spell)].join('\t'),
  );
  return [...stock, ...numbered(DEFINITIONS - stock.length, (index) => `DRIVER_${index}_BUFS\t16\t1\t1024`)];
}

function writeModules(directory: string): void {
  const records = dictionary();
  const perModule = DEFINITIONS / MODULES;
  for (let module = 0; module < MODULES; module++) {
    const own = records.slice(module * perModule, (module + 1) * perModule);
    writeLines(join(directory, `module${module}`), [`* Module ${module}`, ...own]);
  }
}

export const tree: Section = {
  name: 'tree',
  title: 'An edit in a large tree',
  async run({ scratch, today, baseline }) {
    writeModules(join(scratch, 'conf', 'mtune.d'));
    const document = stuneDocument(join(scratch, 'conf', 'cf.d'), [`* tunelens: memory=${MEGABYTES}M`]);
    const builds = [today, baseline()];
    const of = await interleave(builds, ROUNDS, (build) =>
      Editor.with(tunelensServer(build), document, async (editor, start) => ({
        start,
        edit: median(await editor.edit(EDITS)),
      })),
    );

    return {
      method:
        `A stune of ${DOCUMENT_LINES} lines in a tree of ${MODULES} modules and ${count(DEFINITIONS)} definitions. ` +
        `Medians of ${ROUNDS} interleaved rounds of ${EDITS} edits.`,
      table: [
        ['Build', 'Start to first diagnostic', 'Edit to diagnostic'],
        ...builds.map((build) => [build.label, milliseconds(of(build).start), milliseconds(of(build).edit)]),
      ],
      targets: [againstBaseline('An edit', 0.85, of(today).edit, of(baseline()).edit)],
    };
  },
};
