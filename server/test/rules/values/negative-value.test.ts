import { expect, test } from 'vitest';
import { findingsIn, fixTitles } from '../../support/snippets';

test.each(['4G', undefined])('a negative reserve is a warning where its limits are unknown, as with %s', (memory) => {
  expect(findingsIn('KV_RESV_MAX -5\n', { memory })).toEqual(['1 warning negative-value']);
  expect(fixTitles('KV_RESV_MAX -5\n', { memory })).toEqual(['Reset KV_RESV_MAX to its default']);
});

test('so is a count of which only the name is known', () => {
  expect(findingsIn('NFSD_MIN -1\n', { dialect: 'unixware7' })).toEqual(['1 warning negative-value']);
});

test('a known minimum speaks instead, and may allow it', () => {
  expect(findingsIn('KV_RESV_MAX -5\n', { memory: '256M' })).toEqual(['1 error out-of-range']);
  expect(findingsIn('ACME_BIAS -5\n', { beside: { mtune: 'ACME_BIAS 0 -10 10\n' } })).toEqual([]);
});

test('on IRIX, -1 means automatic', () => {
  const tree = { dialect: 'irix', beside: { 'mtune/kernel': 'nbuf 0\n' } };
  expect(findingsIn('nbuf = -1\n', tree)).toEqual([]);
  expect(findingsIn('nbuf = -2\n', tree)).toEqual(['1 warning negative-value']);
});
