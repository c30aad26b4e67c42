// Generated stunes, each with a tunelens.json, and with rule levels and ignore comments among them.
import fc from 'fast-check';
import { CATALOGS } from '../../server/src/catalog';
import { knownFigure } from '../../server/src/catalog/curve';
import type { Tunable } from '../../server/src/catalog/tunable';
import { VM_TUNABLES } from '../../server/src/catalog/unixware7/vm';
import { RULE_LEVELS } from '../../server/src/machine/severity';
import { PRESET_NAMES } from '../../server/src/model/workload/presets';
import { RULES } from '../../server/src/rules';

export interface Input {
  readonly stune: string;
  readonly config: object;
}

const SHARED = [...CATALOGS.unixware7.tunables.values()].filter(({ name }) => CATALOGS.svr4.tunables.has(name));
const LAYOUT = VM_TUNABLES.filter(({ name }) => /_MEMORY|SEG\w+BYTES|UVIRT|FREE|UNLOCK|ZBM|QUANTUM/.test(name));
const FAMILIES: readonly (readonly Tunable[])[] = [
  VM_TUNABLES,
  LAYOUT,
  LAYOUT,
  SHARED,
  [...CATALOGS.openserver5.tunables.values()],
];
const SHARES_OF_RANGE = [-0.1, 0, 0.001, 0.01, 0.1, 0.3, 0.5, 0.9, 0.97, 1, 1.1];
const TYPED = ['N=V', 'N 0V', 'N VK', 'NX V', 'N V # note', ' N V'];
const PASTED = [
  'N,V',
  'N: V',
  '| N | V |',
  'N | V',
  'N\tV\tnote',
  'parameter\tvalue\nN\tV',
  'idtune N V',
  'a@b# idtune N V',
];
const FORMS = [...Array<string>(16).fill('N V'), ...TYPED, ...PASTED];

const CODES = RULES.filter(({ scope }) => scope !== 'setup').map(({ code }) => code);
const VALUE_CODES = RULES.filter(({ scope }) => scope === 'values' || scope === 'machine').map(({ code }) => code);
const code = fc.constantFrom(...CODES, ...VALUE_CODES, ...VALUE_CODES, 'out-of-range', 'field-count', 'pasted-text');

function lineOf(tunables: readonly Tunable[]): fc.Arbitrary<string> {
  const parts = fc.tuple(
    fc.constantFrom(...tunables),
    fc.constantFrom(...SHARES_OF_RANGE),
    fc.constantFrom(...FORMS),
    fc.array(code, { maxLength: 3 }),
  );
  return parts.map(([tunable, share, form, ignored]) => {
    const [min = 0, max = 1000] = [tunable.min, tunable.max]
      .map((figure) => knownFigure(figure, 512))
      .map((figure) => (figure === undefined ? undefined : Number(figure)));
    const value = String(Math.round(min + share * (max - min)));
    const comment = ignored.length > 1 ? `* tunelens: ignore ${ignored.join(' ')}\n` : '';
    return `${comment}${form.replace(/[NV]/g, (letter) => (letter === 'N' ? tunable.name : value))}\n`;
  });
}

const maybe = <Value>(...values: Value[]): fc.Arbitrary<Value | undefined> =>
  fc.option(fc.constantFrom(...values), { nil: undefined, freq: 2 });

const input: fc.Arbitrary<Input> = fc.record({
  stune: fc
    .constantFrom(...FAMILIES)
    .chain((tunables) => fc.array(lineOf(tunables), { minLength: 1, maxLength: 3 }))
    .map((lines) => lines.join('')),
  config: fc.record({
    dialect: maybe('unixware7', 'unixware7', 'openserver5', 'svr4'),
    memory: maybe('128M', '256M', '512M', '2G', '8G'),
    workload: maybe(...PRESET_NAMES),
    assumptions: fc.constant({ runSeconds: 30, warmUpSeconds: 10 }),
    rules: fc.dictionary(code, fc.constantFrom(...RULE_LEVELS, 'off', 'error'), { maxKeys: 8 }),
  }),
});

export const generateInputs = (count: number, seed: number): Input[] => fc.sample(input, { numRuns: count, seed });
