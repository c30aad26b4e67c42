import { join } from 'node:path';
import { requireFindings, runCheck } from '../check-command';
import { milliseconds } from '../markdown';
import { ROOT } from '../paths';
import { interleave } from '../sampling';
import { againstBaseline, type Section } from '../section';

const ROUNDS = 7;

export const example: Section = {
  name: 'example',
  title: 'Checking a tree under load',
  async run({ today, baseline }) {
    const builds = [today, baseline()];
    const of = await interleave(builds, ROUNDS, (build) => {
      const run = runCheck(build, join(ROOT, 'test-fixtures', 'example'));
      requireFindings(run, 'memory-pressure', 1);
      requireFindings(run, 'what-if', 3);
      return { time: run.time };
    });

    return {
      method:
        '`tunelens check test-fixtures/example`, from the start of the process to its end. Its workload thrashes, so ' +
        `the time includes finding the cause and its cure. Medians of ${ROUNDS} interleaved rounds.`,
      table: [['Build', 'Time'], ...builds.map((build) => [build.label, milliseconds(of(build).time)])],
      targets: [againstBaseline('The time', 0.6, of(today).time, of(baseline()).time)],
    };
  },
};
