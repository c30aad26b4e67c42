import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { runCheck } from '../check-command';
import { writeLines } from '../files';
import { milliseconds } from '../markdown';
import { interleave } from '../sampling';
import { withinFactor, type Section } from '../section';

const ROUNDS = 7;
const NAMES = Array.from({ length: 2000 }, (_unused, index) => `ACME_${index}`);

export const raise: Section = {
  name: 'raise',
  title: 'Raising many settings',
  async run({ scratch, today }) {
    const folder = join(scratch, 'raise');
    const [stune, vendor] = [join(folder, 'cf.d', 'stune'), join(folder, 'vendor.md')];
    writeLines(
      join(folder, 'mtune.d', 'acme'),
      NAMES.map((name) => `${name} 10 1 1000`),
    );
    writeLines(vendor, ['| Parameter | Required |', '|---|---|', ...NAMES.map((name) => `| ${name} | 200 |`)]);
    const measure = (command: 'check' | 'raise'): Record<'time', number> => {
      writeLines(
        stune,
        NAMES.map((name) => `${name} 100`),
      );
      if (command === 'check') return { time: runCheck(today, stune).time };
      const started = performance.now();
      const said = execFileSync(process.execPath, [today.launcher, 'raise', stune, vendor], {
        env: {},
        encoding: 'utf8',
      });
      if (!said.startsWith(`Raised ${NAMES.length} values`))
        throw new Error(`tunelens raise said: ${said.slice(0, 200)}`);
      return { time: performance.now() - started };
    };
    const of = await interleave(['check', 'raise'] as const, ROUNDS, measure);

    return {
      method: `A Markdown table raises each of the ${NAMES.length} settings of a stune. Medians of ${ROUNDS} interleaved runs, start-up included.`,
      table: [
        ['Command', 'Time'],
        ['check', milliseconds(of('check').time)],
        ['raise', milliseconds(of('raise').time)],
      ],
      targets: [withinFactor('Raising: at most 2 times the time of checking', of('raise').time, of('check').time, 2)],
    };
  },
};
