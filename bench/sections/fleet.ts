import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { runCheck } from '../check-command';
import { milliseconds } from '../markdown';
import { ROOT } from '../paths';
import { interleave, timed } from '../sampling';
import { withinFactor, type Section } from '../section';

const SERVERS = 200;
const ROUNDS = 5;

export const fleet: Section = {
  name: 'fleet',
  title: 'Comparing a fleet',
  async run({ scratch, today }) {
    const run = (...args: string[]): string =>
      execFileSync(process.execPath, [today.launcher, ...args], { env: {}, encoding: 'utf8' });
    const [first, all] = [join(scratch, 'first'), join(scratch, 'all')];
    run('import', join(ROOT, 'test-fixtures/stored/snapshot-1/web01.txt'), first);
    for (let server = 0; server < SERVERS; server++) {
      const folder = join(all, `server${server}`);
      cpSync(first, folder, { recursive: true });
      for (const name of ['stune', 'stune.current', '.stune.imported'])
        appendFileSync(join(folder, 'etc/conf/cf.d', name), `SHMMNI\t${100 + server}\n`);
    }
    const compare = (): void => {
      if (!run('compare', all).includes('SHMMNI')) throw new Error('tunelens compare missed the difference.');
    };
    const of = await interleave(['check', 'compare'] as const, ROUNDS, async (command) => ({
      time: command === 'check' ? runCheck(today, all).time : await timed(compare),
    }));

    return {
      method: `${SERVERS} imports of the sample snapshot, each with a value of its own. Medians of ${ROUNDS} interleaved runs, start-up included.`,
      table: [
        ['Command', 'Time'],
        ['check', milliseconds(of('check').time)],
        ['compare', milliseconds(of('compare').time)],
      ],
      targets: [withinFactor('Comparing: no longer than checking', of('compare').time, of('check').time, 1)],
    };
  },
};
