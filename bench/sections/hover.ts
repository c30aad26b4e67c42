import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { stuneDocument } from '../documents';
import { Editor } from '../editor';
import { count, milliseconds } from '../markdown';
import { median, percentile, timed } from '../sampling';
import type { Section } from '../section';
import { tunelensServer } from '../servers';

const SIMULATIONS = 3;
const IDLE_HOVERS = 200;
/** Hovers sent back to back would take a core from the very simulation that they are measured against. */
const PAUSE_MS = 5;
const BUDGET_MS = 10;

async function hoverWhile(editor: Editor, goesOn: (waits: readonly number[]) => boolean): Promise<number[]> {
  const waits: number[] = [];
  while (goesOn(waits)) {
    waits.push(await timed(() => editor.hover()));
    await pause(PAUSE_MS);
  }
  return waits;
}

/** The server's own progress reports bracket the hovers, so each was sent while a simulation ran. */
async function hoverDuringSimulations(editor: Editor): Promise<number[]> {
  const waits: number[] = [];
  for (let run = 0; run < SIMULATIONS; run++) {
    await editor.edit(1);
    await editor.progress('begin');
    let running = true;
    const ended = editor.progress('end').finally(() => (running = false));
    const [during] = await Promise.all([hoverWhile(editor, () => running), ended]);
    waits.push(...during);
  }
  return waits;
}

function row(label: string, waits: readonly number[]): string[] {
  return [label, count(waits.length), ...[median(waits), percentile(waits, 99), Math.max(...waits)].map(milliseconds)];
}

export const hover: Section = {
  name: 'hover',
  title: 'Hover while a simulation runs',
  async run({ scratch, today }) {
    const quiet = stuneDocument(join(scratch, 'idle'), ['* tunelens: memory=512M']);
    // Scaled up, since the server reports no progress for a short simulation.
    const loaded = stuneDocument(join(scratch, 'busy'), ['* tunelens: memory=512M workload=timesharing scale=4']);
    const idle = await Editor.with(tunelensServer(today), quiet, (editor) =>
      hoverWhile(editor, (waits) => waits.length < IDLE_HOVERS),
    );
    const busy = await Editor.with(tunelensServer(today), loaded, hoverDuringSimulations);
    const slow = percentile(busy, 99);

    return {
      method:
        `Each of ${SIMULATIONS} edits starts the simulation of timesharing at scale 4 on 512 MiB. Hovers are sent ` +
        `${PAUSE_MS} ms apart from the server's first progress report to its last.`,
      table: [
        ['Server', 'Hovers', 'Median', '99th percentile', 'Slowest'],
        row('No workload declared', idle),
        row('Simulating', busy),
      ],
      targets: [
        { claim: `99 in 100 hovers under ${BUDGET_MS} ms`, measured: milliseconds(slow), met: slow < BUDGET_MS },
      ],
    };
  },
};
