import { join } from 'node:path';
import { DOCUMENT_LINES, stuneDocument } from '../documents';
import { Editor } from '../editor';
import { count, milliseconds } from '../markdown';
import { DEFINITIONS, MEGABYTES, MODULES, writeModules } from '../modules';
import { interleave, median } from '../sampling';
import { againstBaseline, type Section } from '../section';
import { tunelensServer } from '../servers';

const ROUNDS = 5;
const EDITS = 200;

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
