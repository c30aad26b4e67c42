import { join } from 'node:path';
import type { Build } from '../builds';
import { DOCUMENT_LINES, jsonDocument, stuneDocument, tomlDocument, type Document } from '../documents';
import { Editor } from '../editor';
import { mebibytes, milliseconds } from '../markdown';
import { peakMemoryOf } from '../process-status';
import { interleave, median } from '../sampling';
import { withinFactor, type Section } from '../section';
import { FLOOR_SERVER, installPeers, JSON_SERVER, tombiServer, tunelensServer, type Server } from '../servers';

const ROUNDS = 7;
const EDITS = 200;
const MEMORY_FACTOR = 1.25;

interface Subject {
  readonly label: string;
  readonly server: Server;
  readonly document: Document;
  /** For a server that delays each answer on purpose, where awaiting all edits would take minutes. */
  readonly awaitedEdits?: number;
}

function measure(subject: Subject): Promise<Record<'start' | 'edit' | 'memory', number>> {
  const { server, document, awaitedEdits = EDITS } = subject;
  return Editor.with(server, document, async (editor, start) => {
    for (let sent = awaitedEdits; sent < EDITS; sent++) await editor.type();
    const edit = median(await editor.edit(awaitedEdits));
    return { start, edit, memory: peakMemoryOf(editor.process.pid) };
  });
}

export const peers: Section = {
  name: 'peers',
  title: 'Against other language servers',
  async run({ scratch, today, baseline }) {
    const versions = installPeers();
    const declared = stuneDocument(join(scratch, 'declared'), ['* tunelens: memory=512M']);
    const undeclared = stuneDocument(join(scratch, 'undeclared'), []);
    const bothFiles = (build: Build): Subject[] => [
      { label: `${build.label}, memory declared`, server: tunelensServer(build), document: declared },
      { label: `${build.label}, memory not declared`, server: tunelensServer(build), document: undeclared },
    ];
    const ours = bothFiles(today);
    const floor: Subject = { label: 'Floor', server: FLOOR_SERVER, document: declared };
    const tombi: Subject = { label: 'tombi', server: tombiServer(), document: tomlDocument(join(scratch, 'toml')) };
    const json: Subject = {
      label: 'JSON server',
      server: JSON_SERVER,
      document: jsonDocument(join(scratch, 'json')),
      awaitedEdits: 3,
    };
    const subjects = [...ours, ...bothFiles(baseline()), floor, tombi, json];
    const of = await interleave(subjects, ROUNDS, measure);

    return {
      method:
        `A file of ${DOCUMENT_LINES} lines with one fault, over stdio. Medians of ${ROUNDS} interleaved rounds, each ` +
        `a new process and ${EDITS} edits that change one value. The floor is an unbundled vscode-languageserver ` +
        'program that publishes a constant diagnostic. The JSON server waits 500 ms on purpose, so only its last ' +
        `${String(json.awaitedEdits)} edits are awaited. Peak memory is VmHWM. Peers: ${versions.join(', ')}.`,
      table: [
        ['Server', 'Start to first diagnostic', 'Edit to diagnostic', 'Peak memory'],
        ...subjects.map((subject) => {
          const { start, edit, memory } = of(subject);
          return [subject.label, milliseconds(start), milliseconds(edit), mebibytes(memory)];
        }),
      ],
      targets: ours.flatMap((subject) => {
        const [{ label }, { start, edit, memory }] = [subject, of(subject)];
        return [
          withinFactor(`${label}: an edit no slower than tombi`, edit, of(tombi).edit, 1),
          withinFactor(`${label}: start-up no slower than the floor`, start, of(floor).start, 1),
          withinFactor(
            `${label}: memory within ${MEMORY_FACTOR} times the floor`,
            memory,
            of(floor).memory,
            MEMORY_FACTOR,
          ),
        ];
      }),
    };
  },
};
