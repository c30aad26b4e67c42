import { appendFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import type { Build } from '../builds';
import { requireFindings, runCheck } from '../check-command';
import { count, mebibytes, milliseconds } from '../markdown';
import { ROOT } from '../paths';
import { interleave } from '../sampling';
import { growsLinearly, againstBaseline, type Section } from '../section';

const HOST_TREE = join(ROOT, 'test-fixtures', 'unixware7');
const HOSTS = 1000;
const ROUNDS = 3;

interface Subject {
  readonly build: Build;
  readonly size: number;
  readonly path: string;
}

function writeHosts(directory: string, hosts: number): string {
  for (let host = 0; host < hosts; host++) {
    const tree = join(directory, `host${host}`);
    cpSync(HOST_TREE, tree, { recursive: true });
    appendFileSync(join(tree, 'etc', 'conf', 'cf.d', 'stune'), `CPU_WEIGHT\t${101 + host}\n`);
  }
  return directory;
}

function measure({ build, size, path }: Subject): Record<'time' | 'memory', number> {
  const run = runCheck(build, path);
  requireFindings(run, 'out-of-range', size);
  return { time: run.time, memory: run.memory };
}

export const hosts: Section = {
  name: 'hosts',
  title: 'Many hosts in one command',
  async run({ scratch, today, baseline }) {
    const sized = (size: number): Subject => ({
      build: today,
      size,
      path: writeHosts(join(scratch, String(size)), size),
    });
    const [one, tenth, all] = [sized(1), sized(HOSTS / 10), sized(HOSTS)];
    const before = { ...all, build: baseline() };
    const subjects = [one, tenth, all, before];
    const of = await interleave(subjects, ROUNDS, measure);

    return {
      method:
        'Each host is a copy of test-fixtures/unixware7 with a faulty setting of its own. Medians of ' +
        `${ROUNDS} interleaved runs of \`tunelens check --format json\`, start-up included.`,
      table: [
        ['Build', 'Hosts', 'Time', 'Peak memory'],
        ...subjects.map((subject) => {
          const { time, memory } = of(subject);
          return [subject.build.label, count(subject.size), milliseconds(time), mebibytes(memory)];
        }),
      ],
      targets: [
        againstBaseline(`${count(HOSTS)} hosts`, 0.6, of(all).time, of(before).time),
        growsLinearly('hosts', of(one).time, of(tenth).time, of(all).time),
      ],
    };
  },
};
