import { once } from 'node:events';
import { join } from 'node:path';
import { stuneDocument } from '../documents';
import { Editor } from '../editor';
import { count, kibibytes, mebibytes } from '../markdown';
import { BENCH } from '../paths';
import type { Section } from '../section';
import { tunelensServer, type Server } from '../servers';

/** The heap grows for about this long while the JIT compiles, and then levels off. */
const WARM_UP_EDITS = 5000;
const MEASURED_EDITS = 10_000;
const EDITS_PER_SAMPLE = 2500;
/** Readings wander by less than this; keeping as little as one line of text from each edit would pass it. */
const TOLERATED_BYTES_PER_EDIT = 32;

function withHeapProbe(server: Server): Server {
  return { ...server, args: ['--expose-gc', '--require', join(BENCH, 'heap-probe.cjs'), ...server.args], probed: true };
}

interface Usage {
  readonly edits: number;
  readonly retained: number;
  readonly resident: number;
}

async function usageAfter(editor: Editor, edits: number): Promise<Usage> {
  editor.process.send('collect');
  const [{ heapUsed, external, rss }] = (await once(editor.process, 'message')) as [NodeJS.MemoryUsage];
  return { edits, retained: heapUsed + external, resident: rss };
}

async function sampleUsage(editor: Editor): Promise<[Usage, ...Usage[]]> {
  await editor.edit(WARM_UP_EDITS);
  const samples: [Usage, ...Usage[]] = [await usageAfter(editor, 0)];
  for (let edits = EDITS_PER_SAMPLE; edits <= MEASURED_EDITS; edits += EDITS_PER_SAMPLE) {
    await editor.edit(EDITS_PER_SAMPLE);
    samples.push(await usageAfter(editor, edits));
  }
  return samples;
}

export const leaks: Section = {
  name: 'leaks',
  title: 'Memory over a long editing spell',
  async run({ scratch, today }) {
    const server = withHeapProbe(tunelensServer(today));
    const samples = await Editor.with(server, stuneDocument(scratch, ['* tunelens: memory=512M']), sampleUsage);
    const [first, last = first] = [samples[0], samples.at(-1)];
    const bytesPerEdit = (last.retained - first.retained) / MEASURED_EDITS;

    return {
      method:
        `One server, after ${count(WARM_UP_EDITS)} edits to warm it up. Retained memory is the heap and the buffers ` +
        'still in use after a forced collection, which is where a leak shows. Resident memory also moves as V8 ' +
        'resizes its heap.',
      table: [
        ['Edits', 'Retained', 'Resident'],
        ...samples.map(({ edits, retained, resident }) => [count(edits), kibibytes(retained), mebibytes(resident)]),
      ],
      targets: [
        {
          claim: `No growth over ${count(MEASURED_EDITS)} edits (under ${TOLERATED_BYTES_PER_EDIT} bytes retained for each)`,
          measured: `${bytesPerEdit.toFixed(1)} bytes`,
          met: bytesPerEdit < TOLERATED_BYTES_PER_EDIT,
        },
      ],
    };
  },
};
