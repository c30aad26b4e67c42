import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { environment } from './environment';
import { sectionReport, table } from './markdown';
import { ROOT } from './paths';
import type { Section } from './section';
import { hosts } from './sections/hosts';
import { hover } from './sections/hover';
import { leaks } from './sections/leaks';
import { peers } from './sections/peers';
import { simulation } from './sections/simulation';
import { tree } from './sections/tree';
import { unknownNames } from './sections/unknown-names';

const SECTIONS: readonly Section[] = [peers, tree, hover, leaks, simulation, hosts, unknownNames];

function sectionNamed(name: string): Section {
  const section = SECTIONS.find((candidate) => candidate.name === name);
  if (section) return section;
  throw new Error(`There is no section "${name}". Choose from: ${SECTIONS.map((each) => each.name).join(', ')}.`);
}

async function report(section: Section): Promise<string> {
  const scratch = mkdtempSync(join(tmpdir(), 'tunelens-bench-'));
  try {
    return sectionReport(section.title, await section.run(scratch));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** A missed target is a result, not a failure: the exit status says only whether everything could be measured. */
async function main(names: readonly string[]): Promise<void> {
  if (process.platform !== 'linux') throw new Error('The bench reads peak memory from /proc, so it needs Linux.');
  const sections = names.length > 0 ? names.map(sectionNamed) : SECTIONS;
  console.log(`## Machine\n\n${table([['Part', 'Used'], ...environment()])}`);
  execFileSync('npm', ['run', '--silent', 'build'], { cwd: ROOT, stdio: ['ignore', process.stderr, process.stderr] });
  for (const section of sections) console.log(`\n${await report(section)}`);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
