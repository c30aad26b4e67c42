// Accounts for every input of a file: each setting, each file of its tree and each declared fact. What is left was not checked.
import { CATALOGS } from '../catalog';
import { movesWithMemory } from '../catalog/curve';
import type { Setting } from '../resolve/setting';
import { pastesIn } from '../syntax/document';
import type { Analysis } from './analyse';
import { describeNames, SUPPLY_MTUNE, unreadableFileGap, type Gap } from './gap';
import { inUseGaps } from './in-use-gaps';
import { scriptGaps } from './script-gaps';
import { serverGaps } from './server-gaps';
import { likelyLimits } from './sizes/survey';
import { workloadGaps } from './workload-gaps';

const isText = ({ definition, record }: Setting): boolean =>
  definition?.type === 'string' || record.value?.text.startsWith('"') === true;

function isRangeKnown(setting: Setting, { subject, tuning }: Analysis): boolean {
  const { name, definition, record } = setting;
  if (isText(setting) || !record.value) return true;
  if (definition?.site && !definition.hasBuiltInFigures) return definition.type === 'number';
  // With no memory declared, a curve is tried at many sizes. With a size, it may be unknown at that one.
  const figures = definition && tuning.memoryBytes !== undefined ? tuning.figuresOf(definition) : definition;
  const [likeliest, ...lessLikely] = subject.candidates;
  // A family's stock limits are not enforced until it is declared.
  const isEnforced = !likeliest.isFamily || lessLikely.length === 0;
  const ofOthers = lessLikely.filter(({ isFamily }) => !isFamily).map(({ id }) => CATALOGS[id].tunables.get(name));
  return [isEnforced ? figures : undefined, ...ofOthers].some((known) => (known?.min ?? known?.max) !== undefined);
}

function rangeGaps(analysis: Analysis): Gap[] {
  const { dictionary, fitsNoCatalog, settings } = analysis.subject;
  if (settings.length === 0) return [];
  if (fitsNoCatalog || (!dictionary.hasOwn && dictionary.catalog.tunables.size === 0))
    return [{ what: 'names and ranges', remedy: SUPPLY_MTUNE }];
  const names = [...new Set(settings.filter((setting) => !isRangeKnown(setting, analysis)).map(({ name }) => name))];
  if (names.length === 0) return [];
  const remedy = dictionary.hasOwn ? 'make sure that the mtune has a sound definition for each name' : SUPPLY_MTUNE;
  return [{ what: `the ${names.length > 1 ? 'ranges' : 'range'} of ${describeNames(names)}`, remedy }];
}

/** A script accounts for its own unknown values. */
function valueGaps({ subject: { settings, script }, tuning }: Analysis): Gap[] {
  const isUnread = ({ name, definition, value }: Setting): boolean =>
    definition?.type === 'number' && value === undefined && tuning.isUnknown(name);
  const names = script
    ? []
    : settings.filter((setting) => isUnread(setting) && !isText(setting)).map(({ name }) => name);
  if (names.length === 0) return [];
  return [
    {
      what: `the ${names.length > 1 ? 'values' : 'value'} of ${describeNames(names)}`,
      remedy: `write ${names.length > 1 ? 'each' : 'it'} as one whole number`,
    },
  ];
}

/** A row of a paste is checked only if it can be read as one setting. */
function pasteGaps({ subject: { document } }: Analysis): Gap[] {
  const rows = pastesIn(document).flatMap((paste) => paste.rows);
  const hasUnreadRow = rows.some(([{ line }]) => document.lines[line]?.content.kind === 'unreadable');
  return hasUnreadRow ? [{ what: 'the values in the pasted text', remedy: 'write them as settings' }] : [];
}

function systemGaps({ disputes, isUncheckedElsewhere, subject: { contradiction, document } }: Analysis): Gap[] {
  if (contradiction) {
    const what = `the settings against the limits of ${document.dialect.title}`;
    return [
      { what, remedy: "take the other system's definition files away, or declare that system", field: 'dialect' },
    ];
  }
  if (disputes.length === 0 && !isUncheckedElsewhere) return [];
  return [{ what: 'the lines that depend on the system', remedy: 'declare the system', field: 'dialect' }];
}

function memoryGaps({ subject, sizeLimits }: Analysis): Gap[] {
  const { dictionary, machine, settings, fitsNoCatalog } = subject;
  if (likelyLimits(sizeLimits).some(({ holds }) => holds.length > 0))
    return [{ what: 'the lines that depend on memory size', remedy: 'declare the memory', field: 'memory' }];
  // An import records the memory with what is in use. That asks for no check of it.
  if (machine.inUse ?? machine.server) return [];
  if (machine.memoryBytes === undefined || settings.length === 0 || (dictionary.hasVmModel && !fitsNoCatalog))
    return [];
  const isUsed =
    settings.some(({ definition }) => movesWithMemory(definition?.min) || movesWithMemory(definition?.max)) ||
    [...dictionary.catalog.tunables.values()].some(({ reservesBytes }) => reservesBytes !== undefined);
  const remedy = 'check this by hand, because Tunelens does not know how this system uses memory';
  return isUsed ? [] : [{ what: 'whether the settings fit in the declared memory', remedy }];
}

const STUNE_ACCOUNTS = [systemGaps, memoryGaps, rangeGaps, valueGaps, pasteGaps, inUseGaps, serverGaps, workloadGaps];

export function gapsIn(analysis: Analysis): Gap[] {
  const { subject } = analysis;
  return [
    ...(subject.document.kind === 'stune' ? STUNE_ACCOUNTS.flatMap((account) => account(analysis)) : []),
    ...scriptGaps(subject),
    ...subject.dictionary.tree.unreadable.map(({ path }) => unreadableFileGap(path)),
  ];
}
