import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Report } from '../features/panel/report-data';

/** A file that the build put beside the bundles. */
export function readAsset(name: string): Buffer {
  return readFileSync(join(__dirname, name));
}

/** The what-if view as HTML, from the components that draw it in the panel. */
export function renderReport(report: Report): string {
  const bundle = createRequire(__filename)('./report-text.js') as { reportText: (report: Report) => string };
  return bundle.reportText(report);
}
