import { describe, expect, test } from 'vitest';
import { VM_TUNABLES } from '../../../src/catalog/unixware7/vm';
import { perform } from '../../../src/model/load/perform';
import { analyse } from '../../../src/rules/engine/analyse';
import { analysed, load } from '../../support/snippets';

const notes = (text, options) =>
  analysed(text, options)
    .findings.filter(({ code }) => code === 'what-if')
    .map(({ message }) => message);
const underLoad = (text, options) =>
  analyse(load(text, options), { loadOf: (job) => perform(job, () => undefined) }).findings;

describe('at boot', () => {
  test('compares the model with and without the line', () => {
    expect(notes('LOTSFREEBYTES 25165824\n', { memory: '256M' })).toEqual([
      'Paging starts at 24 MiB free instead of 16 MiB.',
    ]);
  });

  test('names knock-on effects', () => {
    expect(notes('DEDICATED_MEMORY 491520\n', { memory: '2G' })).toEqual([
      "Leaves 128 MiB of general memory instead of 2 GiB, paging starts at 10.7 MiB free instead of 32 MiB, and KMEM_RESV's limit falls to 640.",
    ]);
  });

  test('says so when a line changes nothing', () => {
    expect(notes('GENERAL_MEMORY 65536\n', { memory: '1G' })).toEqual([expect.stringContaining('changes nothing')]);
  });

  test('marks estimates', () => {
    expect(notes('SEGKVN_PERCENT 20\n', { memory: '256M' })).toEqual([
      'The kernel heap (kpgseg) gets 241 MiB instead of 228.2 MiB (estimate).',
    ]);
  });

  test('gives three sizes where memory is not declared and matters', () => {
    expect(notes('MINFREEFRACT 4\nMAXSLP 5\n')).toEqual([
      'With 64 MiB / 256 MiB / 1 GiB of memory: minimum free memory is 1 MiB / 2 MiB / 4 MiB instead of 2 MiB / 4 MiB / 8 MiB.',
      'Sleepers are first in line for swapping after 5 s instead of 10 s.',
    ]);
  });

  test('a change too small for the unit is given exactly', () => {
    expect(notes('LOTSFREEBYTES 16777217\n', { memory: '256M' })).toEqual([
      'Paging starts at 16777217 bytes free instead of 16777216 bytes.',
    ]);
  });

  test('keeps quiet on a default, beside a warning, and when turned off', () => {
    expect(notes('MAXSLP 10\nNONLOCKED_MINPG 2\nIO_WEIGHT 9\n')).toEqual([]);
    expect(notes('MAXSLP 5\n', { beside: { 'tunelens.json': '{ "whatIf": false }' } })).toEqual([]);
  });

  test.each(VM_TUNABLES)('$name gets one note', (tunable) => {
    const { tuning, subject } = analysed('', { memory: '1G' });
    const { default: stock, max } = tuning.figuresOf(subject.dictionary.find(tunable.name));
    const rules = { 'masked-setting': 'off', 'risky-setting': 'off', 'threshold-order': 'off' };
    expect(notes(`${tunable.name} ${stock < max ? stock + 1n : stock - 1n}\n`, { memory: '1G', rules })).toHaveLength(
      1,
    );
  });
});

describe('under load', () => {
  test('a simulated effect is marked as an estimate, and left out where there is none', () => {
    const [trimmed, unused] = underLoad('MAXRSS 512\nSLEEP_WEIGHT 1\n', { memory: '512M', workload: 'database' });
    expect(trimmed.message).toContain('Estimate for the database workload: ');
    expect(unused.message).not.toContain('Estimate');
  });
});
