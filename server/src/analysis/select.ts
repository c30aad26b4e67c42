// The one step that drops findings. The user's levels and comments come first, and then the table of overlaps.
import type { Machine } from '../machine/machine';
import { SEVERITIES, type RuleLevel } from '../machine/severity';
import type { Subject } from '../resolve/subject';
import { RULE_CODES } from '../rules';
import { OVERLAPS, type Overlap } from '../rules/overlaps';
import { isAboutWholeFile, isSerious, type Finding } from '../rules/rule';
import { recordAt, type TunableRecord } from '../syntax/document';
import { groupBy } from '../text/group';
import { FILE_START } from '../text/positions';

type Levels = Machine['ruleLevels'];

/** The codes that `tunelens:` comments ignore. */
class Ignores {
  private readonly inFile = new Set<string>();
  private readonly onLine = new Map<number, Set<string>>();

  constructor(private readonly subject: Subject) {
    const { lines } = subject.document;
    let target = -1;
    for (const directive of subject.directives) {
      if (directive.kind === 'machine') continue;
      if (directive.kind === 'ignore' && target <= directive.marker.line) {
        target = directive.marker.line + 1;
        while (['comment', 'blank'].includes(lines[target]?.content.kind ?? '')) target++;
        this.onLine.set(target, new Set());
      }
      const codes = directive.kind === 'ignore' ? this.onLine.get(target) : this.inFile;
      for (const code of directive.codes) codes?.add(code.text);
    }
  }

  private has(code: string | undefined, { path, span }: Finding, lines: readonly number[] = [span.line]): boolean {
    if (code === undefined) return false;
    const { script, document } = this.subject;
    const isIgnoredOn = (line: number): boolean =>
      // In a script, a call may run on over several lines.
      script && document.lines[line - 1]?.text.endsWith('\\')
        ? isIgnoredOn(line - 1)
        : this.onLine.get(line)?.has(code) === true;
    return this.inFile.has(code) || (path === undefined && this.onLine.size > 0 && lines.every(isIgnoredOn));
  }

  /** The build copied such a line from a module, where its faults are reported. Its tag thus acts as a comment. */
  private isOnCopiedLine(finding: Finding): boolean {
    const { document, dictionary } = this.subject;
    const tag = finding.path === undefined ? document.lines[finding.span.line]?.generatedTag : undefined;
    return (
      tag !== undefined &&
      finding.span !== tag &&
      !isAboutWholeFile(finding) &&
      dictionary.tree.moduleDirectories.length > 0
    );
  }

  cover(finding: Finding): boolean {
    const { code, causedBy, formerly, lines } = finding;
    return (
      [code, causedBy, formerly].some((each) => this.has(each, finding, each === formerly ? lines : undefined)) ||
      this.isOnCopiedLine(finding)
    );
  }
}

function levelOf({ code, causedBy, formerly, usualSeverity }: Finding, levels: Levels): RuleLevel {
  const own = levels.get(code) ?? levels.get(formerly ?? code);
  const ofCause = levels.get(causedBy ?? code);
  if (causedBy === undefined || ofCause === undefined) return own ?? usualSeverity;
  if (own === 'off' || ofCause === 'off') return 'off';
  // A note says that the finding may not apply at all, so it does not take that finding's level.
  const chosen = isSerious({ severity: usualSeverity }) ? [own, ofCause] : [own];
  return SEVERITIES.find((gravest) => chosen.includes(gravest)) ?? usualSeverity;
}

/** The findings at the user's levels. */
export function atLevels(findings: readonly Finding[], levels: Levels): Finding[] {
  if (levels.size === 0) return [...findings];
  return findings.flatMap((finding) => {
    const severity = levelOf(finding, levels);
    return severity === 'off' ? [] : severity === finding.severity ? finding : { ...finding, severity };
  });
}

function isAmong(rules: Overlap['by' | 'explains'], { code, causedBy, usualSeverity }: Finding): boolean {
  if (rules === 'any note') return usualSeverity === 'information';
  return rules === 'any rule' || rules.includes(causedBy ?? code);
}

function explains(graver: Finding, milder: Finding, shared: Overlap['sharing']): boolean {
  return OVERLAPS.some((row) => row.sharing === shared && isAmong(row.by, graver) && isAmong(row.explains, milder));
}

function settingsUnder({ document }: Subject, finding: Finding): TunableRecord[] {
  const { path, span, lines } = finding;
  if (lines) return lines.flatMap((line) => recordAt(document, { line, start: 0 }) ?? []);
  const record =
    path !== undefined || span === FILE_START || isAboutWholeFile(finding) ? undefined : recordAt(document, span);
  return record ? [record] : [];
}

/** The gravest findings are taken first, so none is ever dropped for a milder one. */
function withoutExplained(findings: readonly Finding[], subject: Subject): Finding[] {
  const rankOf = ({ severity, code }: Finding): number =>
    SEVERITIES.indexOf(severity) * RULE_CODES.length + RULE_CODES.indexOf(code);
  const byRank = [...groupBy(findings, rankOf)].sort(([a], [b]) => a - b).flatMap(([, equals]) => equals);
  const shown = new Map<TunableRecord | string, Finding[]>();
  return byRank.filter((finding) => {
    const keys = [...settingsUnder(subject, finding), ...(finding.tunables ?? [])];
    if (
      keys.some((key) =>
        shown.get(key)?.some((other) => explains(other, finding, typeof key === 'string' ? 'tunable' : 'setting')),
      )
    )
      return false;
    for (const key of keys) shown.set(key, [...(shown.get(key) ?? []), finding]);
    return true;
  });
}

/** Of all that the rules reported, the findings to show. */
export function selectFindings(reported: readonly Finding[], subject: Subject): Finding[] {
  if (reported.length === 0) return [];
  const ignores = new Ignores(subject);
  const wanted = reported.filter((finding) => !ignores.cover(finding));
  return withoutExplained(atLevels(wanted, subject.machine.ruleLevels), subject);
}
