import { describe, expect, test } from 'vitest';
import { knownFigure } from '../../src/catalog/curve';
import { GENERAL_TUNABLES } from '../../src/catalog/unixware7';
import { catalogRow, publishedRows } from './published-figures';

const AUTOTUNED = publishedRows(`
  NPROC       400                50   12500
  MAXUP       80                 30   5000
  MSGMNI      50                 50   10000
  MSGTQL      200                40   40000
  SEMMNI      150                10   10000
  NCALL       80                 30   1000
  DNLCSIZE    1400/3800/13400    200  40000/160000/640000
  BUFHWM      4096/16384/65536   10   16384/65536/262144
  CDFSNINODE  2048               150  20000
  S5NINODE    4000               150  20000
  SFSNINODE   8000/32000/128000  150  40000/160000/640000
  VXFSNINODE  7000/16000/64000   150  28000/48000/128000
`);

const LARGE_SIZES = [4096, 8192];
const AUTOTUNED_WHEN_LARGE = publishedRows('EDMA_POOL_SIZE  6400/8533  0  64000/85333  PHYS', LARGE_SIZES);

describe('autotuned tunables outside the VM model', () => {
  test.each(AUTOTUNED)('$name has its published figures at 64, 256 and 1024 MB', (row) => {
    expect(catalogRow(GENERAL_TUNABLES, row.name)).toEqual(row);
  });

  test.each(AUTOTUNED_WHEN_LARGE)('$name has its published figures at 4 and 8 GB, and none beyond', (row) => {
    expect(catalogRow(GENERAL_TUNABLES, row.name, LARGE_SIZES)).toEqual(row);
    expect(catalogRow(GENERAL_TUNABLES, row.name, [1024, 16384]).max).toEqual([undefined, undefined]);
  });

  test('every curve in the catalog is held to published figures', () => {
    const withCurves = GENERAL_TUNABLES.filter((tunable) =>
      [tunable.default, tunable.min, tunable.max].some((figure) => typeof figure === 'object'),
    );
    const published = [...AUTOTUNED, ...AUTOTUNED_WHEN_LARGE];
    expect(withCurves.map(({ name }) => name).sort()).toEqual(published.map(({ name }) => name).sort());
  });

  test('the maximum of NPROC is lower on a tiny machine', () => {
    const { max } = GENERAL_TUNABLES.find(({ name }) => name === 'NPROC')!;
    expect([8, 12, 16].map((megabytes) => knownFigure(max, megabytes))).toEqual([600n, 6550n, 12500n]);
  });
});
