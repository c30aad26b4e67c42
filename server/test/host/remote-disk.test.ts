import { setImmediate as turn } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { RemoteDisk } from '../../src/host/remote-disk';
import { MISSING, PLAIN } from '../../src/text/encoding';

const PATHS = Array.from({ length: 100 }, (_, index) => `/mtune.d/module${index}`);
const MINUTE = 60_000;

/** A disk that has read every file. A file's stamp is its text, unless the server has no stamps. */
async function afterReading({ mostConnections = Infinity, hasStamps = true } = {}) {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const server = { files: new Map(PATHS.map((path) => [path, 'old'])), reads: [], busy: 0, busiest: 0, isDown: false };
  const supplier = {
    async read(path) {
      server.reads.push(path);
      server.busiest = Math.max(server.busiest, ++server.busy);
      const isRefused = server.isDown || server.busy > mostConnections;
      await Promise.resolve();
      server.busy--;
      if (isRefused) return { answer: { reason: 'failed', isUnreachable: true } };
      const text = server.files.get(path);
      return text ? { answer: { text, encoding: PLAIN }, stamp: hasStamps ? text : undefined } : { answer: MISSING };
    },
    stamps: async (paths) => (server.isDown ? [] : paths.map((path) => server.files.get(path))),
  };
  const failures = [];
  const disk = new RemoteDisk(supplier, () => failures.push(...disk.unanswered().filter(({ failure }) => failure)));
  for (const path of PATHS) disk.read(path);
  await turn();
  /** Gives the paths that are read again after that long. */
  async function readAfter(milliseconds) {
    server.reads = [];
    vi.advanceTimersByTime(milliseconds);
    await disk.verify(MINUTE);
    await turn();
    return server.reads;
  }
  return { disk, server, failures, readAfter };
}

test('many files are read at once', async () => {
  const { disk, server } = await afterReading();
  expect([server.busiest, disk.unanswered()]).toEqual([32, []]);
});

test('a server that allows few connections gives every file, and no failure is told', async () => {
  const { disk, failures } = await afterReading({ mostConnections: 4 });
  expect([disk.unanswered(), failures]).toEqual([[], []]);
});

test('after a minute, only what has changed or gone is read again', async () => {
  const { disk, server, readAfter } = await afterReading();
  const [changed, gone] = [PATHS[3], PATHS[90]];
  server.files.set(changed, 'new');
  server.files.delete(gone);
  expect(await readAfter(MINUTE / 2)).toEqual([]);
  expect(await readAfter(MINUTE)).toEqual([changed, gone]);
  expect([disk.read(changed).text, disk.read(gone)]).toEqual(['new', MISSING]);
});

test('with no stamps, everything is read again', async () => {
  const { readAfter } = await afterReading({ hasStamps: false });
  expect(await readAfter(2 * MINUTE)).toEqual(PATHS);
});

test('a connection that is lost by then is told as a failure', async () => {
  const { disk, server, readAfter } = await afterReading();
  server.isDown = true;
  await readAfter(2 * MINUTE);
  expect(disk.unanswered().map(({ failure }) => failure)).toEqual(PATHS.map(() => 'failed'));
});
