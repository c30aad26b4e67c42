// Picks the little that matters out of all that one line changes at boot, and puts it into words.
import type { VmName } from '../catalog/unixware7/vm';
import { formatBytes, formatPages } from '../text/size';
import { bootWithout, stockBoot, type Boot } from './boot';
import { changeIn, limitChanges, markEstimate, quantitiesOf, reachOf, show } from './consequences';
import { namesSetIn, type Kernel } from './kernel';
import type { Quantity } from './quantities';

/** Sentences with no capital or full stop. */
export interface LineNote {
  readonly main: string;
  readonly knockOn?: string;
}

/** One machine, with the line and without it. */
interface BootComparison {
  readonly withLine: Boot;
  readonly without: Boot;
}

/** Names the other side of a comparison. It is the default unless other lines of the file move it. */
export function otherSide(isDefault: boolean): string {
  return isDefault ? 'default' : 'without this line';
}

const LEAST_NOTABLE_CHANGE = 0.03;
/** What is worth naming though the line does not govern it. The rest restate one of these. */
const KNOCK_ONS: ReadonlySet<string> = new Set([
  'pseBytes',
  'pagingThresholdBytes',
  'minimumFreeBytes',
  'kpgsegBytes',
  'segkmapBytes',
]);

function differs(after: number, before: number): boolean {
  return after !== before && Math.abs(after - before) >= LEAST_NOTABLE_CHANGE * Math.abs(before);
}

function notableAmong(quantities: readonly Quantity[], { withLine, without }: BootComparison): Quantity[] {
  return quantities.filter(({ measure }) => differs(measure(withLine), measure(without)));
}

/** What moves notably, beyond what the tunable governs directly. */
function knockOnsOf(name: VmName, comparison: BootComparison): Quantity[] {
  const indirect = reachOf(name).filter(({ id, tunables }) => KNOCK_ONS.has(id) && !tunables.includes(name));
  return notableAmong(indirect, comparison);
}

function describeMove(quantity: Quantity, kernel: Kernel, { withLine, without }: BootComparison): string {
  const { before, after } = changeIn(quantity, [without], [withLine]);
  const side = otherSide(show(quantity, without) === show(quantity, stockBoot(kernel, withLine)));
  return `${quantity.phrase(after)} (${quantity.isEstimate ? 'an estimate; ' : ''}${side}: ${before})`;
}

/** A maximum that moves, of a tunable that the file sets. */
function describeLimit(kernel: Kernel, { withLine, without }: BootComparison): string | undefined {
  const change = limitChanges(kernel, without, withLine, namesSetIn(kernel)).find(({ before, after }) =>
    differs(Number(after), Number(before)),
  );
  return (
    change && `the maximum of ${change.name} ${change.after < change.before ? 'falls' : 'rises'} to ${change.after}`
  );
}

const smallerThan = (share: string): string => `it takes effect only when it is less than ${share}`;
const largerShare = (bytes: VmName): string => `it takes effect only when it gives a lower level than ${bytes} does`;

/** For the tunables that another one can overrule. */
const WHEN_IT_MATTERS: Partial<Record<VmName, (boot: Boot) => string>> = {
  GENERAL_MEMORY: ({ values }) =>
    `it is a safety net, which acts only if DEDICATED_MEMORY would leave less than ${formatPages(values.GENERAL_MEMORY)} for everything else`,
  LOTSFREEBYTES: () => smallerThan('memory divided by LOTSFREEFRACT'),
  DESFREEBYTES: () => smallerThan('memory divided by DESFREEFRACT'),
  MINFREEBYTES: () => smallerThan('the swapping threshold divided by MINFREEFRACT'),
  LOTSFREEFRACT: () => largerShare('LOTSFREEBYTES'),
  DESFREEFRACT: () => largerShare('DESFREEBYTES'),
  MINFREEFRACT: () => largerShare('MINFREEBYTES'),
};

function describeNoChange(name: VmName, { withLine, without }: BootComparison): LineNote {
  const isNothing = reachOf(name).every(({ measure }) => measure(withLine) === measure(without));
  const quantity = quantitiesOf(name).find(({ lead }) => lead) ?? quantitiesOf(name)[0];
  const outcome = quantity && markEstimate(quantity, (quantity.lead ?? quantity.phrase)(show(quantity, withLine)));
  const condition = isNothing ? WHEN_IT_MATTERS[name]?.(withLine) : undefined;
  return { main: `this line changes ${isNothing ? 'nothing' : 'little'}`, knockOn: condition ?? outcome };
}

/** Undefined if nothing moves notably. */
function describeChanges(name: VmName, kernel: Kernel, comparison: BootComparison): LineNote | undefined {
  // Dedicated memory and general memory are two sides of one change.
  const direct = notableAmong(quantitiesOf(name), comparison).filter(
    ({ id }, index) => id !== 'dedicatedMemoryBytes' || index === 0,
  );
  // What is left for everything else matters most.
  direct.sort((a, b) => Number(b.id === 'generalMemoryBytes') - Number(a.id === 'generalMemoryBytes'));
  const [first, second] = [...direct, ...knockOnsOf(name, comparison)];
  if (!first) return undefined;
  return {
    main: describeMove(first, kernel, comparison),
    knockOn: describeLimit(kernel, comparison) ?? (second && describeMove(second, kernel, comparison)),
  };
}

/**
 * The note is for the first of `machines`, each of which is booted when it is called. With no memory declared, the
 * others have other sizes, and the note names its size unless they would all say the same.
 */
export function describeLine(
  name: VmName,
  kernel: Kernel,
  machines: readonly (() => Boot)[],
  isDeclared: boolean,
): LineNote {
  const [example, ...others] = machines;
  if (!example) throw new RangeError('a note needs a boot');
  const noteFor = (withLine: Boot): LineNote => {
    const comparison = { withLine, without: bootWithout(name, kernel, withLine) };
    return describeChanges(name, kernel, comparison) ?? describeNoChange(name, comparison);
  };
  const { main, knockOn } = noteFor(example());
  if (isDeclared) return { main, knockOn };
  let isKnockOnGeneral = true;
  for (const other of others) {
    const note = noteFor(other());
    if (note.main !== main) return { main: `with ${formatBytes(example().memoryBytes)} of memory, ${main}`, knockOn };
    if (note.knockOn !== knockOn) isKnockOnGeneral = false;
  }
  return isKnockOnGeneral ? { main, knockOn } : { main };
}

/** The indirect effects that a note has no room for, one clause each. */
export function describeKnockOns(name: VmName, kernel: Kernel, withLine: Boot): string[] {
  const comparison = { withLine, without: bootWithout(name, kernel, withLine) };
  return knockOnsOf(name, comparison).map((quantity) => describeMove(quantity, kernel, comparison));
}
