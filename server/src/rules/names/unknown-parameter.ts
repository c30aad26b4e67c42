import { CATALOGS } from '../../catalog';
import type { Severity } from '../../machine/severity';
import { generationOf } from '../../resolve/mentions';
import type { Subject } from '../../resolve/subject';
import { isNameTooLong } from '../../syntax/dialect';
import type { TunableRecord } from '../../syntax/document';
import { excerpt } from '../../text/encoding';
import { countOf } from '../../text/english';
import { MOST_RELATED, type Problem, type Rule } from '../rule';
import { Hints, type Hint } from './hints';
import { describeIrixNames, isOnlyIrixName } from './irix-names';

const NEVER_IN_A_NAME = /[()[\]{}<>/\\]/;
const MAY_BE_DRIVERS = 'A driver may define it. If so, put the mtune beside this file.';

/** A name that the catalog knows, or a stale copy defines, but the tree's own files do not. */
function missingFromTree({ dictionary, document }: Subject, { name }: TunableRecord): Problem | undefined {
  const site = dictionary.find(name.text)?.site;
  const isStale = site && generationOf(site) === 'copied' && dictionary.tree.moduleDirectories.length > 0;
  if (!dictionary.hasOwn || (site && !isStale)) return undefined;
  const fact = site
    ? 'is in the generated mtune, but no module defines it any more'
    : 'is a stock tunable, but no definition file here has it';
  const message = `${name.text} ${fact}. If that is so on the machine, ${document.dialect.onBadSetting}.`;
  return { span: name, severity: 'warning', message };
}

/** Undefined where all that is known is that no table has the name. */
function unknownName(subject: Subject, record: TunableRecord, hint: Hint | undefined): Problem | undefined {
  const { dictionary, candidates } = subject;
  const { title, onBadSetting } = dictionary.dialect;
  const mayBeDrivers = !dictionary.hasOwn && (hint?.isGuess ?? !hint);
  const advice = [mayBeDrivers && MAY_BE_DRIVERS, hint?.text].filter(Boolean).join(' ');
  const report = (severity: Severity, fact: string): Problem => ({
    span: record.name,
    severity,
    message: `${excerpt(record.name.text)} ${fact}. ${advice}`.trim(),
    fixes: hint?.fixes,
  });
  if (record.kind === 'description') return report('warning', 'is described here but defined nowhere');
  if (dictionary.hasOwn && dictionary.tree.unreadable.length > 0)
    return report('warning', 'is in none of the definition files that could be read');
  if (dictionary.hasOwn) return report('error', `is not defined on this system, so ${onBadSetting}`);
  if (dictionary.catalog.isBroad && candidates.length === 1)
    return report('warning', `is not a known ${title} tunable`);
  if (hint?.isMistake) return report('warning', 'is not a known tunable');
  return hint && report('information', 'is not checked, because it is not in the built-in table');
}

/** One note for all of them, since the way out is the same. */
function notChecked([first, ...others]: readonly TunableRecord[]): Problem[] {
  if (!first) return [];
  const names = `${excerpt(first.name.text)}${others.length > 0 ? ` and ${countOf(others.length, 'other name')} are` : ' is'}`;
  return [
    {
      span: first.name,
      severity: 'information',
      message: `${names} not checked, because the built-in tables are not complete. Put the system's mtune beside this file.`,
      related: others
        .slice(0, MOST_RELATED)
        .map(({ name }) => ({ span: name, message: `${excerpt(name.text)} is another.` })),
    },
  ];
}

function isExempt({ dictionary, candidates, machine }: Subject, record: TunableRecord): boolean {
  const name = record.name.text;
  // OpenServer 5 keeps strings, such as the node name, in stune without defining them.
  const isLooseString =
    record.kind === 'setting' &&
    record.value?.text.startsWith('"') &&
    candidates.some(({ quotedStrings }) => quotedStrings);
  const isRivals = candidates.slice(1).some(({ id }) => CATALOGS[id].tunables.has(name));
  return Boolean(
    isLooseString ||
    isRivals ||
    isNameTooLong(name, dictionary.dialect) ||
    (dictionary.catalog.obsolete?.has(name) && !machine.isEarlierRelease) ||
    dictionary.catalog.byPattern?.(name),
  );
}

/** The catalog describes a later release, so it cannot deny a name that it dropped or that its ancestor, SVR4, has. */
function mayBeOfEarlierRelease({ machine, dictionary }: Subject, name: string): boolean {
  if (!machine.isEarlierRelease || dictionary.hasOwn) return false;
  return dictionary.catalog.obsolete?.has(name) === true || CATALOGS.svr4.tunables.has(name);
}

function* checkNames(subject: Subject): Iterable<Problem> {
  const { document, dictionary, fitsNoCatalog } = subject;
  const hasCatalog = document.kind === 'stune' && dictionary.catalog.tunables.size > 0 && !fitsNoCatalog;
  const unchecked: TunableRecord[] = [];
  const ofIrix: TunableRecord[] = [];
  let hints: Hints | undefined;
  for (const record of document.records) {
    const { name } = record;
    // A line without a value has its finding already. A call needs its name whatever its value is.
    if (record.kind === 'setting' && !record.value && !record.tool) continue;
    if (NEVER_IN_A_NAME.test(name.text)) {
      yield {
        span: name,
        message: `${excerpt(name.text)} cannot be a name: a name has only letters, digits and underscores.`,
      };
      continue;
    }
    if ((record.kind !== 'setting' && record.kind !== 'description') || !(dictionary.hasOwn || hasCatalog)) continue;
    if (dictionary.find(name.text)) {
      const absence = record.kind === 'setting' ? missingFromTree(subject, record) : undefined;
      if (absence && !isExempt(subject, record)) yield absence;
    } else if (!subject.isDeclared && !dictionary.hasOwn && isOnlyIrixName(name.text)) {
      ofIrix.push(record);
    } else if (!isExempt(subject, record)) {
      hints ??= new Hints(subject);
      const problem = mayBeOfEarlierRelease(subject, name.text)
        ? undefined
        : unknownName(subject, record, hints.hintFor(record));
      if (problem) yield problem;
      else unchecked.push(record);
    }
  }
  yield* notChecked(unchecked);
  yield* describeIrixNames(subject, ofIrix);
}

export const unknownParameter: Rule = {
  code: 'unknown-parameter',
  severity: 'error',
  scope: 'lines',
  summary: 'No definition has this name.',
  explanation:
    "It is an error if the system's own definition files lack the name, or if the name has brackets or slashes. It " +
    "is a warning if only the built-in UnixWare table lacks it, because a driver may define it. The other systems' " +
    "tables are partial, so there it is information. The message suggests near names, and this system's name for a " +
    'tunable of another system. A name that only another system has, or that belongs in another file, gets a fix that ' +
    'deletes the line. --fix corrects only letter case.',
  example: { wrong: 'SVMMSIZE 0x9000000\n', right: 'SVMMLIM 0x9000000\n' },
  check: ({ subject }) => checkNames(subject),
};
