// Keeps findings from blinking off and on while their line is typed.
import type { Analysis } from '../../analysis/analyse';
import { isSerious, type Finding } from '../../rules/rule';
import { recordAt, type Document } from '../../syntax/document';
import { wholeLine, type Span } from '../../text/positions';
import { prematureFindings, type Cursor } from './unfinished';

const WORKLOAD_CODES = ['memory-pressure', 'workload-limit'];
const EARLIER = 'Before this edit: ';

export interface SteadyFindings {
  readonly findings: readonly Finding[];
  /** The line being typed has not been judged yet. */
  readonly isHolding: boolean;
}

const isSame = (one: Finding, other: Finding): boolean =>
  one.code === other.code && one.path === other.path && one.span.line === other.span.line;

/** Where a line is after an edit. A setting is followed by its name, and a comment only if no line came or went. */
function follow(span: Span, before: Document, after: Document): Span | undefined {
  const name = recordAt(before, span)?.name.text;
  if (name === undefined && before.lines.length !== after.lines.length) return undefined;
  const number = name === undefined ? span.line : after.records.find((record) => record.name.text === name)?.name.line;
  const line = after.lines[number ?? -1];
  return line && wholeLine(line);
}

/** The workload's warnings that were showing, marked as old, and with no fix. */
function earlierWarnings(shown: Analysis, { subject }: Analysis): Finding[] {
  const isEdited = shown.subject.source.text !== subject.source.text;
  return shown.findings
    .filter((finding) => WORKLOAD_CODES.includes(finding.code) && isSerious(finding))
    .filter(({ message }) => isEdited || message.startsWith(EARLIER))
    .flatMap((finding) => {
      const { path, message } = finding;
      const span = path === undefined ? follow(finding.span, shown.subject.document, subject.document) : finding.span;
      const marked = message.startsWith(EARLIER) ? message : EARLIER + message;
      return span ? { ...finding, span, message: marked, fixes: undefined, related: undefined } : [];
    });
}

/** `shown` is what the editor has been showing. */
export function steadyFindings(analysis: Analysis, cursor?: Cursor, shown?: Analysis): SteadyFindings {
  const premature = cursor ? prematureFindings(analysis, cursor) : [];
  const showing = premature.length > 0 ? (shown?.findings.filter(({ span }) => span.line === cursor?.line) ?? []) : [];
  const held = new Set(premature.filter((finding) => !showing.some((other) => isSame(finding, other))));
  const current = analysis.findings.filter((finding) => !held.has(finding));
  const isHolding = held.size > 0;
  const earlier = shown && (isHolding || analysis.pendingJob) ? earlierWarnings(shown, analysis) : [];
  const kept = earlier.filter((old) => !current.some((finding) => isSame(finding, old)));
  // A provisional finding waits for its line if an older one still stands in for it, or if it may be ignored there.
  const waits = ({ code, isProvisional }: Finding): boolean =>
    isProvisional === true &&
    (kept.some((old) => old.code === code) ||
      analysis.subject.directives.some(
        (each) => each.kind === 'ignore' && each.codes.some(({ text }) => text === code),
      ));
  return { findings: [...current.filter((finding) => !waits(finding)), ...kept], isHolding };
}
