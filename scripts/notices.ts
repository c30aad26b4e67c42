import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';

const PACKAGE_ROOT = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

function noticeOf(root: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as Record<
    'name' | 'version' | 'license',
    string
  >;
  const files = readdirSync(root).filter((file) => /^(?:licen[cs]e|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship with it`);
  return [
    `${name} ${version} (${license})`,
    ...files.map((file) => readFileSync(join(root, file), 'utf8').trim()),
  ].join('\n\n');
}

/** The licence of every package that has code in a bundle. */
export function thirdPartyNotices(metafiles: readonly Metafile[]): string {
  const inputs = metafiles.flatMap(({ outputs }) =>
    Object.values(outputs).flatMap((output) => Object.entries(output.inputs)),
  );
  const roots = new Set(
    inputs.flatMap(([path, { bytesInOutput }]) => (bytesInOutput > 0 ? (PACKAGE_ROOT.exec(path) ?? []) : [])),
  );
  return `${['Tunelens bundles these packages.', ...[...roots].sort().map(noticeOf)].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
