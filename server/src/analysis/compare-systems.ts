// Where several systems fit a file, checks it on each and compares them a whole line at a time.
import type { Subject } from '../resolve/subject';
import type { Breach } from '../resolve/tuning';
import { isSerious, type Dispute, type Finding, type Fix } from '../rules/rule';
import type { Dialect } from '../syntax/dialect';
import { recordAt } from '../syntax/document';
import { groupBy } from '../text/group';
import type { Span } from '../text/positions';
import { checkOnOneSystem, type SystemResult } from './one-system';

export interface ComparedResult extends SystemResult {
  readonly disputes: readonly Dispute[];
  /** On a less likely system, the outcome of one of the script's calls is not known. */
  readonly isUncheckedElsewhere?: boolean;
}

/** No real file has more findings than this, and checking such a one on every system could fill the memory. */
const MOST_COMPARED = 20_000;

/** What one system makes of one line. */
interface LineReading {
  readonly dialect: Dialect;
  readonly rejections: readonly Finding[];
  /** False for a script's call of a tool that this system lacks. */
  readonly readsLine: boolean;
  readonly hasName: boolean;
  readonly hasLimits: boolean;
  readonly hasDefault: boolean;
  readonly isFormula: boolean;
  readonly breach?: Breach;
}

/** In a script, each call counts as a line. */
function lineOf({ script, document }: Subject, span: Span): string {
  const call = script && recordAt(document, span)?.name;
  return call ? `${call.line}:${call.start}` : String(span.line);
}

function readingOn({ subject, tuning }: SystemResult, span: Span, rejections: readonly Finding[] = []): LineReading {
  const record = recordAt(subject.document, span);
  const definition = record && subject.dictionary.find(record.name.text);
  const value = record?.kind === 'setting' ? record.value : undefined;
  return {
    dialect: subject.document.dialect,
    rejections,
    readsLine: record !== undefined || rejections.length > 0 || (subject.script?.appended.has(span.line) ?? true),
    hasName: definition !== undefined,
    hasLimits: definition?.max !== undefined,
    hasDefault: definition?.default !== undefined,
    isFormula: value?.formula !== undefined,
    breach: definition && value?.integer !== undefined ? tuning.breachOf(definition, value.integer) : undefined,
  };
}

/** Most vendors raised a family's stock maxima. So it may take any value that is not too large for a system with a higher maximum. */
function mayBeRaised({ dialect, breach, rejections }: LineReading, other: Breach | undefined): boolean {
  if (!dialect.isFamily || breach?.limit !== 'max' || rejections.some(({ scope }) => scope === 'syntax')) return false;
  return other === undefined || other.limit === 'min' || other.bound < breach.bound;
}

/** A family's stock limits and layout differ by vendor, so they are never reported for a system that nobody declared. */
function reportable({ dialect, rejections, breach }: LineReading, likeliest: Dialect): readonly Finding[] {
  if (!dialect.isFamily) return rejections;
  const isStock = ({ scope, severity }: Finding): boolean =>
    scope === 'values' ? breach !== undefined : severity !== 'error';
  return dialect === likeliest ? rejections.filter((finding) => !isStock(finding)) : [];
}

const textWrittenBy = ({ edits }: Fix): string => edits.map(({ newText }) => newText).join();

/** A fix runs unattended only if no system would write something else. A clamp needs the same bound on all of them. */
function withSharedFixes(finding: Finding, readings: readonly LineReading[]): Finding {
  const agreesWith = (fix: Fix, { rejections }: LineReading): boolean => {
    const fixes = rejections.flatMap((other) => (other.scope === finding.scope ? (other.fixes ?? []) : []));
    if (fixes.some((other) => textWrittenBy(other) === textWrittenBy(fix))) return true;
    return !fix.isClamp && !fixes.some(({ isSafe }) => isSafe);
  };
  const isShared = (fix: Fix): boolean => readings.every((reading) => agreesWith(fix, reading));
  return { ...finding, fixes: finding.fixes?.map((fix) => (isShared(fix) ? fix : { ...fix, isSafe: false })) };
}

/**
 * A system that lacks the name has no say, unless all of them lack it. The likeliest may still reject the line's form,
 * since that does not depend on the name.
 */
function readingsThatCount(all: readonly LineReading[], likeliest: Dialect): LineReading[] {
  if (!all.some(({ hasName }) => hasName)) return all.filter(({ readsLine }) => readsLine);
  return all.filter(({ hasName, dialect, rejections }) => hasName || (dialect === likeliest && rejections.length > 0));
}

function accepts(reading: LineReading, rejecting: LineReading, isRelation: boolean): boolean {
  // A relation between tunables rests on their defaults, so a system whose defaults are not known cannot judge it.
  if (isRelation && !reading.hasDefault) return false;
  // Only one vendor's system takes formulas, so a formula counts as accepted only for a name that is known.
  if (reading.isFormula && !reading.hasName) return false;
  return reading.rejections.length === 0 || mayBeRaised(reading, rejecting.breach);
}

/** `all` has the likeliest system first. */
function compareLine(all: readonly LineReading[], likeliest: Dialect): { findings?: Finding[]; disputes?: Dispute[] } {
  const readings = readingsThatCount(all, likeliest);
  const rejecting = readings.find((reading) => reportable(reading, likeliest).length > 0);
  if (!rejecting) return {};
  const findings = reportable(rejecting, likeliest);
  const isRelation = rejecting.breach === undefined && findings.some(({ scope }) => scope === 'values');
  const accepting = readings.filter((reading) => accepts(reading, rejecting, isRelation));
  if (accepting.length === 0) return { findings: findings.map((finding) => withSharedFixes(finding, readings)) };

  const sure = accepting.filter(({ hasLimits, rejections }) => hasLimits && rejections.length === 0);
  const acceptedBy = (sure.length > 0 ? sure : accepting).map(({ dialect }) => dialect);
  const isSurelyAccepted = sure.length > 0;
  return {
    disputes: findings.map((finding) => ({ finding, rejectedBy: rejecting.dialect, acceptedBy, isSurelyAccepted })),
  };
}

/** The same file on a less likely system, which is as much an assumption as the likeliest. */
function readAs(subject: Subject, dialect: Dialect): Subject {
  const { source, candidates, isDeclared, fitsNoCatalog } = subject;
  const others = candidates.filter((other) => other !== dialect);
  return {
    ...subject.revise(source, { dialect: dialect.id }),
    candidates: [dialect, ...others],
    isDeclared,
    fitsNoCatalog,
  };
}

function hasFurtherUncheckedCall({ subject }: SystemResult, likeliest: Subject): boolean {
  const known = new Set(likeliest.script?.unchecked.map(({ span }) => lineOf(likeliest, span)));
  const hasName = (span: Span): boolean =>
    subject.dictionary.find(recordAt(subject.document, span)?.name.text ?? '') !== undefined;
  return subject.script?.unchecked.some(({ span }) => hasName(span) && !known.has(lineOf(likeliest, span))) ?? false;
}

export function checkOnEverySystem(subject: Subject): ComparedResult {
  const [likeliest, ...lessLikely] = subject.candidates;
  const own = checkOnOneSystem(subject);
  if (lessLikely.length === 0 || own.reported.length > MOST_COMPARED) return { ...own, disputes: [] };

  const others = lessLikely.map((dialect) => checkOnOneSystem(readAs(subject, dialect)));
  const systems = [own, ...others].map((result) => ({
    result,
    rejections: groupBy(result.reported.filter(isSerious), ({ span }) => lineOf(result.subject, span)),
  }));
  const rejectedLines = new Map(
    systems.flatMap(({ rejections }) =>
      [...rejections].flatMap(([line, [first]]) => (first ? [[line, first.span]] : [])),
    ),
  );
  const lines = [...rejectedLines].map(([line, span]) =>
    compareLine(
      systems.map(({ result, rejections }) => readingOn(result, span, rejections.get(line))),
      likeliest,
    ),
  );
  return {
    ...own,
    reported: [
      ...own.reported.filter((finding) => !isSerious(finding)),
      ...lines.flatMap(({ findings = [] }) => findings),
    ],
    disputes: lines.flatMap(({ disputes = [] }) => disputes),
    isUncheckedElsewhere: others.some((other) => hasFurtherUncheckedCall(other, subject)),
  };
}
