import { appendFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { measureGrowth } from '../growth';
import { ROOT } from '../paths';
import type { Section } from '../section';

const HOST_TREE = join(ROOT, 'test-fixtures', 'unixware7');

function writeHosts(directory: string, hosts: number): string {
  for (let host = 0; host < hosts; host++) {
    const tree = join(directory, `host${host}`);
    cpSync(HOST_TREE, tree, { recursive: true });
    appendFileSync(join(tree, 'etc', 'conf', 'cf.d', 'stune'), `CPU_WEIGHT\t${101 + host}\n`);
  }
  return directory;
}

export const hosts: Section = {
  name: 'hosts',
  title: 'Many hosts in one command',
  run: (scratch) =>
    measureGrowth({
      unit: 'Hosts',
      size: 100,
      write: (size) => writeHosts(join(scratch, String(size)), size),
      code: 'out-of-range',
      leastFindings: (size) => size,
      // The large run takes many seconds, which evens out noise by itself.
      rounds: 1,
      method: 'Each host is a copy of test-fixtures/unixware7 with a faulty setting of its own.',
    }),
};
