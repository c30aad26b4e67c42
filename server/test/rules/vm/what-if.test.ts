import { describe, expect, test } from 'vitest';
import { VM_TUNABLES } from '../../../src/catalog/unixware7/vm';
import { assessedIn, analysed, load } from '../../support/snippets';

const notes = (text, options) =>
  analysed(text, options)
    .findings.filter(({ code }) => code === 'what-if')
    .map(({ message }) => message);
const underLoad = (text, options) => assessedIn(load(text, options)).findings;

describe('at boot', () => {
  test('compares the model with and without the line', () => {
    expect(notes('LOTSFREEBYTES 25165824\n', { memory: '256M' })).toEqual([
      'Paging starts at 24 MiB free (default: 16 MiB).',
    ]);
  });

  test('names the chief knock-on effect, or the limit of a tunable that is set', () => {
    expect(notes('DEDICATED_MEMORY 491520\n', { memory: '2G' })).toEqual([
      'General memory is 128 MiB (default: 2 GiB). Paging starts at 10.7 MiB free (default: 32 MiB).',
    ]);
    expect(notes('DEDICATED_MEMORY 491520\nKMEM_RESV 500\n', { memory: '2G' })[0]).toBe(
      'General memory is 128 MiB (default: 2 GiB). The maximum of KMEM_RESV falls to 640.',
    );
  });

  test('leaves out small changes, and the limits of tunables that are not set', () => {
    expect(notes('DEDICATED_MEMORY 65536\n', { memory: '2G' })).toEqual([
      'General memory is 1.75 GiB (default: 2 GiB).',
    ]);
    expect(notes('DEDICATED_MEMORY 4096\n', { memory: '2G' })).toEqual([
      'Dedicated memory is 16 MiB (default: 0 bytes).',
    ]);
  });

  test('names its baseline where the defaults would give another figure', () => {
    expect(notes('LOTSFREEBYTES 25165824\nDEDICATED_MEMORY 49152\n', { memory: '512M' })[0]).toBe(
      'Paging starts at 24 MiB free (without this line: 17.3 MiB).',
    );
  });

  test('a line that changes nothing is told when it would', () => {
    expect(notes('GENERAL_MEMORY 65536\n', { memory: '1G' })).toEqual([
      expect.stringMatching(/changes nothing\. .* only if DEDICATED_MEMORY would leave less than 256 MiB/),
    ]);
  });

  test('marks estimates', () => {
    expect(notes('SEGKVN_PERCENT 20\n', { memory: '256M' })).toEqual([
      'The kernel heap (kpgseg) gets 241 MiB (an estimate; default: 228.2 MiB).',
    ]);
  });

  test('gives one size where memory is not declared and matters, and one on which the file holds', () => {
    expect(notes('MINFREEFRACT 4\nMAXSLP 5\n')).toEqual([
      'With 1 GiB of memory, minimum free memory is 4 MiB (default: 8 MiB).',
      'A process is among the first to be swapped out once it has slept for 5 s (default: 10 s).',
    ]);
    expect(notes('DEDICATED_MEMORY 1048576\nSEGMAP_PERCENT 20\n')).toEqual([
      expect.stringMatching(/^With 16 GiB of memory, the file cache window/),
    ]);
  });

  test('a slight change is called so', () => {
    expect(notes('LOTSFREEBYTES 16777217\n', { memory: '256M' })).toEqual([
      'This line changes little. Paging starts under 16 MiB.',
    ]);
  });

  test('the running kernel has no what-if', () => {
    expect(notes('MAXSLP 5\n', { path: 'stune.current' })).toEqual([]);
  });

  test('needs-memory names the harm', () => {
    expect(analysed('KMEM_RESV 1000\n').findings.find(({ code }) => code === 'needs-memory').message).toBe(
      "This value needs at least 200 MiB of memory. With less, it is over UnixWare 7's maximum, so idbuild will fail.",
    );
  });

  test('keeps quiet on a default, beside a warning, and when turned off', () => {
    expect(notes('MAXSLP 10\nNONLOCKED_MINPG 2\nIO_WEIGHT 9\n')).toEqual([]);
    expect(notes('MAXSLP 5\n', { beside: { 'tunelens.json': '{ "whatIf": false }' } })).toEqual([]);
  });

  test.each(VM_TUNABLES)('$name gets one note', (tunable) => {
    const { tuning, subject } = analysed('', { memory: '1G' });
    const { default: stock, max } = tuning.figuresOf(subject.dictionary.find(tunable.name));
    const rules = { 'masked-setting': 'off', 'risky-setting': 'off', 'threshold-order': 'off', 'pse-rounded': 'off' };
    expect(notes(`${tunable.name} ${stock < max ? stock + 1n : stock - 1n}\n`, { memory: '1G', rules })).toHaveLength(
      1,
    );
  });
});

describe('under load', () => {
  test('a simulated effect is marked as an estimate, and left out where there is none', () => {
    const findings = underLoad('MAXRSS 1024\nSLEEP_WEIGHT 1\n', { memory: '512M', workload: 'database' });
    const [trimmed, unused] = findings.filter(({ code }) => code === 'what-if');
    expect(trimmed.message).toMatch(/\. Estimate for the database workload: .* \(without this line: .*\)\.$/);
    expect(unused.message).not.toContain('Estimate');
  });
});
