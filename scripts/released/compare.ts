// Finds the generated inputs on which a released build fails and today's passes, and prints some of each kind.
// Usage: compare.ts [COUNT [SEED]]
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve, sep } from 'node:path';
import { buildRelease, buildToday, RELEASES, type Build } from '../../bench/builds';
import { runCheck, type CheckRun } from '../../bench/check-command';
import { groupBy } from '../../server/src/text/group';
import { generateInputs } from './inputs';

type Diagnostics = CheckRun['diagnostics'];

const MOST_SHOWN = 5;

const [count = 4000, seed = 1] = process.argv.slice(2).map(Number);
const scratch = mkdtempSync(join(tmpdir(), 'tunelens-released-'));
const folder = join(scratch, 'inputs');
const inputs = generateInputs(count, seed);

/** 2 fails any check, and 1 fails with `--fail-on warning`. */
const gravityOf = (found: Diagnostics = []): number =>
  Math.max(0, ...found.map(({ severity }) => ['warning', 'error'].indexOf(severity) + 1));
const describe = (found: Diagnostics = []): string =>
  found.map(({ line, severity, code }) => `${line} ${severity} ${code}`).join(', ');

function findingsByInput(build: Build): Map<number, Diagnostics> {
  const { diagnostics, stderr } = runCheck(build, folder);
  if (diagnostics.length === 0) throw new Error(`${build.label} found nothing. ${stderr}`);
  // A release warns of the rule codes that came after it.
  const relevant = diagnostics.filter(({ code }) => code !== 'invalid-config' && code !== 'invalid-directive');
  return groupBy(relevant, ({ file }) => Number(relative(folder, resolve(file)).split(sep)[0]));
}

try {
  inputs.forEach(({ stune, config }, index) => {
    mkdirSync(join(folder, String(index)), { recursive: true });
    writeFileSync(join(folder, String(index), 'stune'), stune);
    writeFileSync(join(folder, String(index), 'tunelens.json'), JSON.stringify(config));
  });
  const today = findingsByInput(buildToday());
  for (const release of RELEASES) {
    const before = findingsByInput(buildRelease(release, scratch));
    const cases = inputs.map((input, index) => ({ input, then: before.get(index) ?? [], now: today.get(index) }));
    const milder = cases.filter(({ then, now }) => gravityOf(now) < gravityOf(then));
    const graver = cases.filter(({ then, now }) => gravityOf(now) > gravityOf(then));
    console.log(
      `${release.version}: of ${count} inputs, ${milder.length} are milder today and ${graver.length} graver.`,
    );
    const kinds = groupBy(milder, ({ then }) => then.find((found) => gravityOf([found]) === gravityOf(then))?.code);
    for (const [code = '', alike] of kinds) {
      console.log(`  ${code}: ${alike.length}`);
      for (const { input, then, now } of alike.slice(0, MOST_SHOWN))
        console.log(`    ${describe(then)} -> ${describe(now)} ${JSON.stringify(input)}`);
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
