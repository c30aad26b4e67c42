import { join } from 'node:path';
import type { Build } from '../builds';
import { requireFindings, runCheck, type CheckRun } from '../check-command';
import { numbered, writeLines } from '../files';
import { count, mebibytes, milliseconds } from '../markdown';
import { interleave } from '../sampling';
import { growsLinearly, againstBaseline, type Section } from '../section';

/** The most records that Tunelens says it takes in one file. */
const STATED_LIMIT = 20_000;
const HUGE = 100_000;
const ROUNDS = 3;

/** Close enough to real names that the search for a suggestion cannot give up early. */
const STEMS = ['SEGKMEM_B', 'LOTSFREE', 'SHMM', 'NFS_A', 'MAX_AGE'];

interface Subject {
  readonly build: Build;
  readonly size: number;
  readonly path: string;
}

function writeUnknownNames(path: string, lines: number): string {
  const name = (index: number): string => `${STEMS[index % STEMS.length] ?? ''}${index.toString(36).toUpperCase()}9`;
  writeLines(
    path,
    numbered(lines, (index) => `${name(index)}\t${index}`),
  );
  return path;
}

/** A refusal is a single message that names the limit. */
function isRefusal({ diagnostics, stderr }: CheckRun): boolean {
  const message = diagnostics[0]?.message ?? stderr;
  return diagnostics.length <= 1 && message.replaceAll(',', '').includes(String(STATED_LIMIT));
}

function measure({ build, size, path }: Subject): Record<'time' | 'memory' | 'refusals', number> {
  // Left undeclared, a file of unknown names would be taken for some other system's.
  const run = runCheck(build, '--dialect', 'unixware7', path);
  const isRefused = size > STATED_LIMIT && isRefusal(run);
  if (!isRefused) requireFindings(run, 'unknown-parameter', size);
  return { time: run.time, memory: run.memory, refusals: Number(isRefused) };
}

export const lines: Section = {
  name: 'lines',
  title: 'A huge file of unknown names',
  async run({ scratch, today, baseline }) {
    const sized = (size: number): Subject => ({
      build: today,
      size,
      path: writeUnknownNames(join(scratch, String(size), 'stune'), size),
    });
    const [one, tenth, atLimit, huge] = [sized(1), sized(STATED_LIMIT / 10), sized(STATED_LIMIT), sized(HUGE)];
    const before = { ...atLimit, build: baseline() };
    const subjects = [one, tenth, atLimit, before, huge];
    const of = await interleave(subjects, ROUNDS, measure);
    const isRefused = (subject: Subject): boolean => of(subject).refusals > 0;

    return {
      method:
        `One stune in which every line sets a different unknown name. Medians of ${ROUNDS} interleaved runs of ` +
        '`tunelens check --format json --dialect unixware7`, start-up included.',
      table: [
        ['Build', 'Lines', 'Outcome', 'Time', 'Peak memory'],
        ...subjects.map((subject) => {
          const { time, memory } = of(subject);
          const outcome = isRefused(subject) ? 'refused' : 'checked';
          return [subject.build.label, count(subject.size), outcome, milliseconds(time), mebibytes(memory)];
        }),
      ],
      targets: [
        againstBaseline(`${count(STATED_LIMIT)} lines`, 0.85, of(atLimit).time, of(before).time),
        growsLinearly('lines', of(one).time, of(tenth).time, of(atLimit).time),
      ],
    };
  },
};
