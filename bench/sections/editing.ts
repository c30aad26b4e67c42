import { join } from 'node:path';
import type { Build } from '../builds';
import { DOCUMENT_LINES, stuneDocument, type Document } from '../documents';
import { Editor } from '../editor';
import { mebibytes, milliseconds } from '../markdown';
import { peakMemoryOf } from '../process-status';
import { interleave, median } from '../sampling';
import { againstBaseline, type Section } from '../section';
import { tunelensServer } from '../servers';

const ROUNDS = 15;
const EDITS = 200;

interface Subject {
  readonly build: Build;
  readonly memory: string;
  readonly document: Document;
}

function measure({ build, document }: Subject): Promise<Record<'start' | 'edit' | 'peak', number>> {
  return Editor.with(tunelensServer(build), document, async (editor, start) => {
    const edit = median(await editor.edit(EDITS));
    return { start, edit, peak: peakMemoryOf(editor.process.pid) };
  });
}

export const editing: Section = {
  name: 'editing',
  title: 'Start-up and edits',
  async run({ scratch, today, baseline }) {
    const pairs = [
      { memory: 'declared', document: stuneDocument(join(scratch, 'declared'), ['* tunelens: memory=512M']) },
      { memory: 'not declared', document: stuneDocument(join(scratch, 'undeclared'), []) },
    ].map((file) => ({ now: { ...file, build: today }, before: { ...file, build: baseline() } }));
    const subjects = pairs.flatMap(({ now, before }) => [now, before]);
    const of = await interleave(subjects, ROUNDS, measure);

    return {
      method:
        `A stune of ${DOCUMENT_LINES} lines with one fault, over stdio. Medians of ${ROUNDS} interleaved rounds, each ` +
        `a new process and ${EDITS} edits that change one value. Peak memory is VmHWM.`,
      table: [
        ['Build', 'Memory', 'Start to first diagnostic', 'Edit to diagnostic', 'Peak memory'],
        ...subjects.map((subject) => {
          const { start, edit, peak } = of(subject);
          return [subject.build.label, subject.memory, milliseconds(start), milliseconds(edit), mebibytes(peak)];
        }),
      ],
      targets: pairs.flatMap(({ now, before }) => [
        againstBaseline(`Start-up, memory ${now.memory}`, 0.85, of(now).start, of(before).start),
        againstBaseline(`An edit, memory ${now.memory}`, 0.85, of(now).edit, of(before).edit),
      ]),
    };
  },
};
