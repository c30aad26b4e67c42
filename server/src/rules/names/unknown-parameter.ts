import { CATALOGS, systemsThatHave } from '../../catalog';
import { nearest } from '../../text/suggest';
import { listOf } from '../../text/english';
import { DIALECT_IDS, DIALECTS } from '../../syntax/dialect';
import type { TunableRecord } from '../../syntax/document';
import { excerpt } from '../../text/encoding';
import { replace } from '../../text/positions';
import type { Dictionary } from '../../resolve/dictionary';
import type { Severity } from '../../machine/severity';
import { generationOf } from '../../resolve/mentions';
import type { Subject } from '../../resolve/subject';
import type { Fix, Problem, Rule } from '../rule';
import { isNameTooLong } from '../syntax/lengths';

/** Searching every name for every line would make a file of unknown names cost the square of its size. */
const MOST_SEARCHES = 100;

interface Hint {
  readonly text: string;
  readonly fixes?: readonly Fix[];
}

function titlesOfSystemsWith(name: string): string {
  return listOf(
    systemsThatHave(name).map((id) => DIALECTS[id].title),
    'and',
  );
}

class Suggester {
  private readonly names: readonly string[];
  private readonly byUpperCase: ReadonlyMap<string, string>;
  private searches = 0;
  private hasForeignName?: boolean;

  constructor(
    private readonly dictionary: Dictionary,
    private readonly records: readonly TunableRecord[],
  ) {
    this.names = dictionary.names();
    this.byUpperCase = new Map(this.names.map((name) => [name.toUpperCase(), name]));
  }

  /** A name in lower case that is unknown even in capitals suggests that the whole file is for another system. */
  private fitsTheSystem(): boolean {
    const isForeign = ({ name: { text } }: TunableRecord): boolean =>
      /[a-z]/.test(text) && !this.byUpperCase.has(text.toUpperCase());
    return this.dictionary.hasOwn || !(this.hasForeignName ??= this.records.some(isForeign));
  }

  hintFor({ name }: TunableRecord): Hint | undefined {
    const rename = (other: string, isSafe = false): Fix => ({
      title: `Change to ${other}`,
      edits: [replace(name, other)],
      isSafe,
    });
    const sameLetters = this.byUpperCase.get(name.text.toUpperCase());
    if (sameLetters)
      return {
        text: `Names are case-sensitive: write ${sameLetters}.`,
        fixes: [rename(sameLetters, this.fitsTheSystem())],
      };
    if (this.dictionary.catalog.inconfigNames?.has(name.text.toLowerCase()))
      return { text: 'It is a network parameter, set with inconfig and not in stune.' };

    const isSearched = this.searches++ < MOST_SEARCHES;
    const near = isSearched ? nearest(name.text, this.names) : [];
    const owners = titlesOfSystemsWith(name.text);
    if (owners) return { text: `It belongs to ${owners}.` };

    const foreign = isSearched
      ? nearest(name.text, [...near, ...DIALECT_IDS.flatMap((id) => [...CATALOGS[id].tunables.keys()])])
      : [];
    const elsewhere = foreign
      .filter((other) => !this.dictionary.find(other))
      .map((other) => `${other} (on ${titlesOfSystemsWith(other)})`);
    const options = [...near.map((other) => excerpt(other)), ...elsewhere];
    return options.length > 0
      ? { text: `Did you mean ${listOf(options, 'or')}?`, fixes: near.map((other) => rename(other)) }
      : undefined;
  }
}

/** A name that the catalog knows, or a stale copy defines, but the tree's own files do not. */
function missingFromTree({ dictionary }: Subject, { name }: TunableRecord): string | undefined {
  const site = dictionary.find(name.text)?.site;
  if (!site) return dictionary.hasOwn ? 'is a stock tunable, but no definition file here has it' : undefined;
  const isCopy = generationOf(site) === 'copied';
  return isCopy && dictionary.tree.moduleDirectories.length > 0
    ? 'is left only in the generated mtune; no module defines it any more'
    : undefined;
}

function unknownName({ dictionary, document }: Subject, record: TunableRecord, hint: Hint | undefined): Problem {
  const { dialect } = document;
  const name = excerpt(record.name.text);
  const report = (severity: Severity, fact: string, advice = ''): Problem => ({
    span: record.name,
    severity,
    message: `${fact} ${hint?.text ?? advice}`.trim(),
    fixes: hint?.fixes,
  });
  if (record.kind === 'description') return report('warning', `${name} is described here but defined nowhere.`);
  if (dictionary.hasOwn && dictionary.tree.unreadable.length > 0)
    return report('warning', `${name} is in none of the definition files that could be read.`);
  if (dictionary.hasOwn) return report('error', `${name} is not defined on this system; ${dialect.onBadSetting}.`);
  const advice = 'If a driver defines it, put the mtune beside this file.';
  if (dictionary.catalog.isBroad || hint)
    return report('warning', `${name} is not a known ${dialect.title} tunable.`, advice);
  return report(
    'information',
    `${name} is not checked: the built-in ${dialect.title} table is partial.`,
    "Put the system's mtune beside this file.",
  );
}

function isExempt({ dictionary: { catalog }, document: { dialect } }: Subject, record: TunableRecord): boolean {
  const name = record.name.text;
  // OpenServer 5 keeps strings, such as the node name, in stune without defining them.
  const isLooseString = record.kind === 'setting' && dialect.quotedStrings && record.value?.text.startsWith('"');
  const isMalformed = record.kind === 'setting' && !record.value;
  return Boolean(
    isLooseString ||
    isMalformed ||
    isNameTooLong(name, dialect) ||
    catalog.obsolete?.has(name) ||
    catalog.byPattern?.(name),
  );
}

export const unknownParameter: Rule = {
  code: 'unknown-parameter',
  severity: 'error',
  summary: 'No definition has this name.',
  explanation:
    "It is an error against the system's own definition files. It is a warning against the built-in catalog, which cannot " +
    'know your drivers, and where only the catalog has the name. The message suggests near names, and says when the name ' +
    "is another system's or belongs to inconfig. Only a difference of letter case is fixed unasked.",
  example: { wrong: 'SVMMSIZE 0x9000000\n', right: 'SVMMLIM 0x9000000\n' },
  *checkFile(subject) {
    const { document, dictionary } = subject;
    const hasReference = dictionary.hasOwn || (document.kind === 'stune' && dictionary.catalog.tunables.size > 0);
    let suggester: Suggester | undefined;
    for (const record of hasReference ? document.records : []) {
      if (record.kind !== 'setting' && record.kind !== 'description') continue;
      const isKnown = dictionary.find(record.name.text) !== undefined;
      const absence = isKnown && record.kind === 'setting' ? missingFromTree(subject, record) : undefined;
      if ((isKnown && !absence) || isExempt(subject, record)) continue;
      if (absence) {
        const message = `${record.name.text} ${absence}. If that is so on the machine, ${document.dialect.onBadSetting}.`;
        yield { span: record.name, severity: 'warning', message };
      } else {
        yield unknownName(subject, record, (suggester ??= new Suggester(dictionary, document.records)).hintFor(record));
      }
    }
  },
};
