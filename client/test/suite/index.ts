import { readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Outcome {
  title: string;
  failure?: string;
}

async function runMocha(): Promise<Outcome[]> {
  const { default: Mocha } = await import('mocha');
  const mocha = new Mocha({ ui: 'tdd', timeout: 180_000 });
  for (const name of readdirSync(__dirname)) if (name.endsWith('.suite.js')) mocha.addFile(join(__dirname, name));
  const outcomes: Outcome[] = [];
  return new Promise((resolve) => {
    mocha
      .run(() => resolve(outcomes))
      .on('pass', (test) => outcomes.push({ title: test.fullTitle() }))
      .on('fail', (test, error) => outcomes.push({ title: test.fullTitle(), failure: String(error.stack ?? error) }));
  });
}

/** VS Code calls this. Outcomes go to a file, because a workbench in a browser has no exit status. */
export async function run() {
  const outcomes = await runMocha().catch((error) => [{ title: 'the suite loads', failure: String(error.stack) }]);
  const file = process.env.TUNELENS_OUTCOMES!;
  writeFileSync(`${file}.part`, JSON.stringify(outcomes));
  renameSync(`${file}.part`, file);
}
