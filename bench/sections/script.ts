import { join } from 'node:path';
import type { Build } from '../builds';
import { requireFindings, runCheck } from '../check-command';
import { writeLines } from '../files';
import { mebibytes, milliseconds } from '../markdown';
import { interleave } from '../sampling';
import { againstBaseline, type Section } from '../section';

const ROUNDS = 11;

const INSTALLER = [
  '#!/bin/sh',
  'BIN=/etc/conf/bin',
  'tune() {',
  '  $BIN/idtune -m SEMMNI 100',
  '  $BIN/idtune -f MAXSLP 50',
  '}',
  'if [ -x $BIN/idtune ]; then',
  '  tune && $BIN/idbuild -B',
  'fi',
];

export const script: Section = {
  name: 'script',
  title: 'A small tuning script',
  async run({ scratch, today, baseline }) {
    const path = join(scratch, 'postinstall');
    writeLines(path, INSTALLER);
    const before = baseline();
    const measure = (build: Build): Record<'time' | 'memory', number> => {
      const run = runCheck(build, path);
      requireFindings(run, 'out-of-range', 1);
      return { time: run.time, memory: run.memory };
    };
    const of = await interleave([today, before], ROUNDS, measure);

    return {
      method:
        `An installer of ${INSTALLER.length} lines with one faulty call. Medians of ${ROUNDS} interleaved runs of ` +
        '`tunelens check --format json`, start-up included.',
      table: [
        ['Build', 'Time', 'Peak memory'],
        ...[today, before].map((build) => [build.label, milliseconds(of(build).time), mebibytes(of(build).memory)]),
      ],
      targets: [againstBaseline('The time', 1, of(today).time, of(before).time)],
    };
  },
};
