import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checksumOf } from '../../server/src/text/checksum';

/** The fixed text of each script that Tunelens prints, and commands that do the same to stune. */
const EFFECTS = {
  'snapshot/snapshot.sh': ':',
  'features/deploy/deploy.sh': 'fail() { exit 1; }; change; build',
};

export function ownScripts(): string {
  const parts = Object.entries(EFFECTS).map(([path, effect]) => {
    const text = readFileSync(join(__dirname, '../../server/src', path), 'utf8');
    const part = text.replace(/^#!.*\n/, '');
    return { firstLine: part.slice(0, part.indexOf('\n')), checksum: checksumOf(part).join(' '), effect };
  });
  return `${JSON.stringify(parts, null, 2)}\n`;
}
