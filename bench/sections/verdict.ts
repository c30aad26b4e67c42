import type { Diagnostic } from 'vscode-languageserver/node';
import { loadedDocument } from '../documents';
import { Editor } from '../editor';
import { milliseconds } from '../markdown';
import { untilIdle } from '../process-status';
import { interleave, median } from '../sampling';
import { againstBaseline, type Section } from '../section';
import { tunelensServer } from '../servers';

const ROUNDS = 3;
const EDITS = 3;

function warningIn(diagnostics: readonly Diagnostic[]): Diagnostic | undefined {
  return diagnostics.find(({ code }) => code === 'memory-pressure');
}

const hasCure = (diagnostics: readonly Diagnostic[]): boolean =>
  /set SEGKMEM_PSE_BYTES to/i.test(JSON.stringify(warningIn(diagnostics) ?? ''));

/** Each timed edit starts from an idle server and a healthy file, so that no finding left on show can answer it. */
async function measure(editor: Editor): Promise<Record<'verdict' | 'advice', number>> {
  const [verdicts, advice]: [number[], number[]] = [[], []];
  while (verdicts.length < EDITS) {
    await untilIdle(editor.process.pid);
    await Promise.all([editor.published((diagnostics) => !warningIn(diagnostics)), editor.type()]);
    await untilIdle(editor.process.pid);
    // The advice is full with the last change to the findings before the server is idle again.
    const started = performance.now();
    let [first, last, shown] = [Infinity, 0, ''];
    const stopWatching = editor.watch((diagnostics) => {
      if (warningIn(diagnostics)) first = Math.min(first, performance.now() - started);
      if (JSON.stringify(diagnostics) !== shown)
        [last, shown] = [performance.now() - started, JSON.stringify(diagnostics)];
    });
    await Promise.all([editor.published(hasCure), editor.type()]);
    await untilIdle(editor.process.pid);
    stopWatching();
    verdicts.push(first);
    advice.push(last);
  }
  return { verdict: median(verdicts), advice: median(advice) };
}

export const verdict: Section = {
  name: 'verdict',
  title: 'From an edit to the verdict under load',
  async run({ scratch, today, baseline }) {
    const document = loadedDocument(scratch);
    const builds = [today, baseline()];
    const of = await interleave(builds, ROUNDS, (build) => Editor.with(tunelensServer(build), document, measure));

    return {
      method:
        `A stune of ${document.lines.length} lines with \`memory=512M workload=timesharing\`. Each timed edit takes ` +
        'it from a healthy value to a new one that thrashes, and the verdict is the first `memory-pressure`. The full ' +
        `advice is the last change to the findings, with the cure and the notes. Medians of ${ROUNDS} interleaved rounds, each a new process and ${EDITS} such edits.`,
      table: [
        ['Build', 'Edit to verdict', 'Edit to the full advice'],
        ...builds.map((build) => [build.label, milliseconds(of(build).verdict), milliseconds(of(build).advice)]),
      ],
      targets: [
        againstBaseline('The verdict', 1, of(today).verdict, of(baseline()).verdict),
        againstBaseline('The full advice', 0.5, of(today).advice, of(baseline()).advice),
      ],
    };
  },
};
