import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildRelease, buildToday, RELEASES, type Build } from './builds';
import { environment } from './environment';
import { sectionReport, table } from './markdown';
import type { Section } from './section';
import { editing } from './sections/editing';
import { example } from './sections/example';
import { fleet } from './sections/fleet';
import { hosts } from './sections/hosts';
import { hover } from './sections/hover';
import { leaks } from './sections/leaks';
import { lines } from './sections/lines';
import { raise } from './sections/raise';
import { script } from './sections/script';
import { sftp } from './sections/sftp';
import { simulation } from './sections/simulation';
import { tree } from './sections/tree';
import { verdict } from './sections/verdict';

const SECTIONS: readonly Section[] = [
  editing,
  tree,
  sftp,
  hover,
  leaks,
  simulation,
  verdict,
  example,
  script,
  hosts,
  lines,
  raise,
  fleet,
];

function sectionNamed(name: string): Section {
  const section = SECTIONS.find((candidate) => candidate.name === name);
  if (section) return section;
  throw new Error(`There is no section "${name}". Choose from: ${SECTIONS.map((each) => each.name).join(', ')}.`);
}

async function runSections(sections: readonly Section[], folder: string): Promise<void> {
  const today = buildToday();
  let built: Build | undefined;
  const baseline = (): Build => (built ??= buildRelease(RELEASES[0], folder));
  for (const section of sections) {
    const scratch = join(folder, section.name);
    mkdirSync(scratch);
    const results = await section.run({ scratch, today, baseline });
    console.log(`\n${sectionReport(section.title, results)}`);
  }
}

/** A missed target is a result, not a failure: the exit status says only whether everything could be measured. */
async function main(names: readonly string[]): Promise<void> {
  if (process.platform !== 'linux') throw new Error('The bench reads peak memory from /proc, so it needs Linux.');
  const sections = names.length > 0 ? [...new Set(names)].map(sectionNamed) : SECTIONS;
  console.log(`## Machine\n\n${table([['Part', 'Used'], ...environment()])}`);
  const folder = mkdtempSync(join(tmpdir(), 'tunelens-bench-'));
  try {
    await runSections(sections, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
