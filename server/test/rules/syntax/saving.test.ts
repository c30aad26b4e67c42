import { expect, test } from 'vitest';
import { analysed, brief, fixedBytes } from '../../support/snippets';

const CLEAN = '* réglages\nMAXSLP 5\n\nSEGKMEM_PSE_BYTES 5000000\nROOTFSTYPE ""\nNONLOCKED_MINPG 2\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const describeAll = (content) =>
  analysed(content, { memory: '1G' }).findings.map((finding) => `${brief(finding)} ${finding.message}`);

test.each([
  ['CRLF', CLEAN.replaceAll('\n', '\r\n'), 'line-endings', 'CR LF'],
  ['lone CR', CLEAN.replaceAll('\n', '\r'), 'line-endings', 'lone CR'],
  ['one CRLF', CLEAN.replace('5\n', '5\r\n'), 'line-endings', 'CR LF'],
  ['a byte-order mark', `\ufeff${CLEAN}`, 'file-encoding', 'byte-order mark'],
  ['UTF-16LE', utf16(`\ufeff${CLEAN}`), 'file-encoding', 'UTF-16LE'],
  ['UTF-16BE', utf16(`\ufeff${CLEAN}`).swap16(), 'file-encoding', 'UTF-16BE'],
  ['UTF-16 with no mark', utf16(CLEAN), 'file-encoding', 'UTF-16LE'],
  ['no-break spaces', CLEAN.replace(/(?<=[A-Z]) /g, '\u00a0'), 'stray-character', 'no-break space'],
  ['curly quotes', CLEAN.replace('""', '“”').replace('MAXSLP 5', 'MAXSLP “5”'), 'stray-character', 'curly quote'],
  ['a zero-width space', CLEAN.replace('MAXSLP', 'MAX\u200bSLP'), 'stray-character', 'invisible'],
  ['full-width digits', CLEAN.replace('MAXSLP 5', 'MAXSLP ５'), 'stray-character', 'full-width'],
  ['a final Ctrl-Z', `${CLEAN}\x1a`, 'stray-character', 'Ctrl-Z'],
  ['no final newline', CLEAN.trimEnd(), 'final-newline', 'no newline'],
])('%s gives the clean analysis and one finding, whose fix restores the file', (_name, saved, code, cause) => {
  const findings = describeAll(saved);
  const extra = findings.filter((finding) => finding.includes(` ${code} `));
  expect(extra).toEqual([expect.stringContaining(cause)]);
  expect(findings.filter((finding) => !extra.includes(finding))).toEqual(describeAll(CLEAN));
  expect(fixedBytes(saved).toString()).toBe(CLEAN);
});

test('legacy bytes in comments are no finding, and survive a fix beside UTF-8', () => {
  const file = (value) =>
    Buffer.concat([
      Buffer.from('* r\xe9glages \x93\xa0\x94 \xed\xa0\x80\n', 'latin1'),
      Buffer.from(`* 調整 😀\nMAXSLP ${value}\n`),
    ]);
  expect(analysed(file(50)).findings.map(brief)).toEqual(['3 error out-of-range']);
  expect(fixedBytes(file(50))).toEqual(file(20));
});

test('a Latin-1 no-break space in a record is found too', () => {
  expect(fixedBytes(Buffer.from('* \xa0\nMAXSLP\xa05\n', 'latin1'))).toEqual(
    Buffer.from('* \xa0\nMAXSLP 5\n', 'latin1'),
  );
});

test('with those rules off, a fix keeps the encoding and the line endings', () => {
  const rules = { 'file-encoding': 'off', 'line-endings': 'off' };
  expect(fixedBytes(utf16('\ufeffMAXSLP 50 # x\r\n'), { rules })).toEqual(utf16('\ufeff# x\r\nMAXSLP 20\r\n'));
});

test('stray characters are mended before the other faults of their line', () => {
  expect(fixedBytes('NBUF = “500”\n', { dialect: 'openserver5' }).toString()).toBe('NBUF 500\n');
});
