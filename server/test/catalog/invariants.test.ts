import { describe, expect, test } from 'vitest';
import { CATALOGS } from '../../src/catalog';
import { describeOtherFile } from '../../src/catalog';
import { knownFigure } from '../../src/catalog/curve';
import type { Tunable } from '../../src/catalog/tunable';
import { GENERAL_TUNABLES } from '../../src/catalog/unixware7';
import { OBSOLETE_TUNABLES } from '../../src/catalog/unixware7/obsolete';
import { VM_TUNABLES } from '../../src/catalog/unixware7/vm';

const UNIXWARE7_TUNABLES: readonly Tunable[] = [...VM_TUNABLES, ...GENERAL_TUNABLES];
const MEMORY_SIZES = [4, 8, 12, 16, 24, 32, 64, 256, 1024, 4096, 8192, 65536];
const isSetElsewhere = (name) => describeOtherFile('unixware7', name) !== undefined;
const SENTENCE = /^[A-Z].*\.$/;

const namesOf = (entries: readonly { name: string }[]) => entries.map(({ name }) => name);
const repeated = (names: string[]) => names.filter((name, index) => names.indexOf(name) !== index);
const figuresOf = (tunable: Tunable) => [tunable.default, tunable.min, tunable.max];
const rises = (values: readonly (number | bigint)[], strictly = false) =>
  values.slice(1).every((value, index) => (strictly ? values[index]! < value : values[index]! <= value));

describe.each([
  { system: 'UnixWare 7', tunables: UNIXWARE7_TUNABLES, zeroIsAutomatic: false },
  { system: 'OpenServer 5', tunables: [...CATALOGS.openserver5.tunables.values()], zeroIsAutomatic: true },
  { system: 'SVR4', tunables: [...CATALOGS.svr4.tunables.values()], zeroIsAutomatic: false },
])('the $system catalog', ({ tunables, zeroIsAutomatic }) => {
  const offenders = (isFaulty: (tunable: Tunable) => unknown) => namesOf(tunables.filter(isFaulty));

  test('names each tunable once, in at most 20 characters', () => {
    expect(repeated(namesOf(tunables))).toEqual([]);
    expect(offenders(({ name }) => !/^[A-Z][A-Z0-9_]{0,19}$/.test(name))).toEqual([]);
  });

  test.each(MEMORY_SIZES)('has each default between its limits at %i MB', (megabytes) => {
    const outOfOrder = (tunable: Tunable) => {
      const [value, min, max] = figuresOf(tunable).map((figure) => knownFigure(figure, megabytes));
      const automatic = zeroIsAutomatic && value === 0n;
      return !rises([min, automatic ? undefined : value, max].filter((figure) => figure !== undefined));
    };
    expect(offenders(outOfOrder)).toEqual([]);
  });

  test('lists the points of each curve in rising order of size', () => {
    const sizes = (figure: Tunable['min']) => (typeof figure === 'object' ? figure.points.map((p) => p.megabytes) : []);
    expect(offenders((tunable) => figuresOf(tunable).some((figure) => !rises(sizes(figure), true)))).toEqual([]);
  });

  test('gives both limits or neither, and only from a source that has figures', () => {
    const hasNoFigures = ({ basis }: Tunable) => ['name only', 'name unconfirmed', 'second-hand'].includes(basis);
    expect(offenders(({ min, max }) => (min === undefined) !== (max === undefined))).toEqual([]);
    expect(offenders((tunable) => hasNoFigures(tunable) && tunable.min !== undefined)).toEqual([]);
  });

  test('relates tunables only to others that it holds', () => {
    const names = new Set(namesOf(tunables));
    expect(offenders(({ name, related }) => related?.some((other) => other === name || !names.has(other)))).toEqual([]);
  });

  test('writes its texts as sentences', () => {
    const texts = ({ summary, advice, risk, note }: Tunable) => [summary, advice, risk, note];
    const isFragment = (text?: string) => text !== undefined && !SENTENCE.test(text);
    expect(offenders((tunable) => texts(tunable).some(isFragment))).toEqual([]);
  });
});

test('each VM tunable says what it does, when to change it and what that risks', () => {
  expect(namesOf(VM_TUNABLES.filter(({ summary, advice, risk }) => !summary || !advice || !risk))).toEqual([]);
});

test('no name is at once current, obsolete or set in another file', () => {
  const names = [...namesOf(UNIXWARE7_TUNABLES), ...namesOf(OBSOLETE_TUNABLES)];
  expect([...repeated(names), ...names.filter(isSetElsewhere)]).toEqual([]);
});

test("the names in the manual's table for inconfig are known to be set elsewhere", () => {
  const names = `arp_maxretries arpprintfs arpt_down arpt_keep arpt_prune icmp_answermask icmp_quenchsz icmp_reply_broadcasts
    icmpprintfs ip_perform_pmtu ip_ttl ipforwarding ipnonlocalsrcroute ipsendredirects tcp_offer_big_mss`;
  expect(names.split(/\s+/).filter((name) => !isSetElsewhere(name))).toEqual([]);
});

test('the successors of obsolete tunables exist', () => {
  const known = new Set(namesOf(UNIXWARE7_TUNABLES));
  const mentioned = OBSOLETE_TUNABLES.flatMap(({ successor }) => successor?.match(/\w+_\w+/g) ?? []);
  expect(mentioned).toContain('SEGKMEM_BYTES');
  expect(mentioned.filter((name) => !known.has(name) && !isSetElsewhere(name))).toEqual([]);
});

test.each(['COR', 'CPU', 'DAT', 'FNO', 'FSZ', 'STK', 'VMM'])('S%sLIM and its hard limit are a pair', (resource) => {
  const [soft, hard] = ['S', 'H'].map((kind) => GENERAL_TUNABLES.find(({ name }) => name === `${kind}${resource}LIM`)!);
  expect(soft!.related).toContain(hard!.name);
  expect(hard!.related).toContain(soft!.name);
  expect([soft!.unlimited, hard!.unlimited]).toEqual([0x7fffffffn, 0x7fffffffn]);
});

test('each UnixWare 7 tunable has a meaning, and limits unless only its name is known', () => {
  const lacksLimits = ({ basis, unit, min }: Tunable) =>
    basis !== 'name only' && unit !== 'string' && min === undefined;
  expect(namesOf(UNIXWARE7_TUNABLES.filter((tunable) => !tunable.summary || lacksLimits(tunable)))).toEqual([]);
});

test('each meaning that SVR4 borrows is there to borrow', () => {
  const borrowers = [...CATALOGS.svr4.tunables.values()].filter(({ note }) => note);
  expect(namesOf(borrowers)).toContain('SFNOLIM');
  expect(namesOf(borrowers.filter(({ summary }) => !summary))).toEqual([]);
});
