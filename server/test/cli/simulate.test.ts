import { expect, test } from 'vitest';
import { SLEEPERS } from '../model/simulation/scenarios';
import { folder } from '../support/folder';

const APP = { name: 'app', count: 10, size: '8M', workingSet: '4M', cpuPercent: 2 };
const site = (workload, stune = '') => folder({ stune, 'site.json': JSON.stringify({ seconds: 20, ...workload }) });

test('the finding, the answer and the table give one figure for the work done, and one value', () => {
  const { run, json } = site({ processes: [APP] }, 'SEGKMEM_BYTES 0x6000000\nSEGKMEM_PSE_BYTES 0x5000000\n');
  const [{ message }] = json('check stune -m 128M -w site.json --no-what-if').diagnostics;
  const [, work, value] = /gets about (\d+)% of its work.* set SEGKMEM_PSE_BYTES to (0x\w+)/.exec(message);
  const { stdout } = run('simulate stune -m 128M -w site.json');
  expect(stdout).toMatch(
    new RegExp(`^The workload .* gets about ${work}% of its work.* set SEGKMEM_PSE_BYTES to ${value} `),
  );
  expect(String(Math.round(/^Work done +([\d.]+)%/m.exec(stdout)[1]))).toBe(work);
});

test('the swap that is offered is enough, with no more memory', () => {
  const { run, json, write } = site(SLEEPERS);
  const [, size] = /Raise swap to ([\d.]+) GiB\./.exec(run('simulate stune -m 512M -w site.json').stdout);
  write('site.json', JSON.stringify({ ...SLEEPERS, seconds: 20, swap: [{ size: `${size}G` }] }));
  expect(json('simulate stune -m 512M -w site.json').capacity).toMatchObject({ runs: true, firstLimit: 'swap' });
});

test('a starved kernel that the runs do not show gets no figures, and does not count as running', () => {
  const { run, json } = site({ processes: [APP] }, 'SEGMAP_BYTES 524288\nSEGMAP_PERCENT 0\n');
  const { stdout } = run('simulate stune -m 1G -w site.json');
  expect(stdout).toMatch(/^The workload may hang or crawl/);
  expect(stdout).not.toContain('Work done');
  expect(json('simulate stune -m 1G -w site.json').capacity).toMatchObject({ runs: false, missesHarm: true });
});

test('defaults on which the workload cannot start get no figure for the work done', () => {
  const { run, json } = site(
    { processes: [APP], sharedMemory: [{ size: '8M', usedBy: APP.name }] },
    'SHMMAX 0x1000000\n',
  );
  const { stdout } = run('simulate stune -m 512M -w site.json');
  expect(stdout).not.toContain('Work done');
  expect(run('simulate stune -m 512M -w site.json --seed 1').stdout).toMatch(/^Work done +100% +cannot start /m);
  expect(stdout).toContain(
    'With the defaults it cannot start. The figures for the defaults assume that SHMMAX is high enough.',
  );
  expect(json('simulate stune -m 512M -w site.json').baselineLowLimits).toEqual(['SHMMAX']);
});
