import type { Analysis } from '../../analysis/analyse';
import { declare } from '../../machine/declare';
import { resetToDefault } from '../../rules/fix';
import { isAboutWholeFile, type Finding, type Fix } from '../../rules/rule';
import { isRecord, valuesOf } from '../../syntax/document';
import { commentLine, insertAbove } from '../../syntax/edits';
import { radixOf, spellHex } from '../../syntax/integer';
import { groupBy } from '../../text/group';
import { replace, touches, type Range } from '../../text/positions';
import { MEMORY_CHOICES } from '../completion/choices';
import { useAsMinimums } from '../raise/use-as-minimums';
import { isHarmless } from './harm';

export interface Action extends Fix {
  readonly kind: 'quickfix' | 'refactor.rewrite';
  readonly finding?: Finding;
}

/** Each fix is tried on the whole file before it is offered, so a large selection gets only its first few. */
const MOST_FINDINGS_SERVED = 10;
const OFFERED_MEMORY = ['256M', '1G', '4G'];
const LAYOUT_CODES = ['indented-record', 'whitespace-line', 'comment-marker', 'trailing-comment'];

function isAboutLayout(finding: Finding): boolean {
  return isAboutWholeFile(finding) || LAYOUT_CODES.includes(finding.code);
}

function declareMemory({ subject }: Analysis): Fix[] {
  const offered = MEMORY_CHOICES.filter(({ value }) => OFFERED_MEMORY.includes(value));
  return offered.map(({ value, label }) => ({
    title: `Declare ${label} of memory`,
    edits: declare(subject, { memory: value }),
  }));
}

function suppress({ subject: { document } }: Analysis, finding: Finding): Fix {
  const { code, span } = finding;
  const content = document.lines[span.line]?.content;
  const isOnRecord =
    content !== undefined && isRecord(content) && !isAboutWholeFile(finding) && (finding.lines?.length ?? 1) === 1;
  const comment = commentLine(document, `tunelens: ${isOnRecord ? 'ignore' : 'ignore-file'} ${code}`);
  return {
    title: `Ignore ${code} ${isOnRecord ? 'on this line' : 'in this file'}`,
    edits: [insertAbove(document, isOnRecord ? span.line : 0, comment)],
  };
}

function quickFixes(analysis: Analysis, { start, end }: Range): Action[] {
  const isSelected = (line: number): boolean => line >= start.line && line <= end.line;
  // A paste that ends in a newline leaves the cursor on the empty line below it.
  const isAtEnd = (line: number): boolean =>
    line === start.line - 1 && !analysis.subject.document.lines[start.line]?.text;
  const findings = analysis.findings
    .filter(
      ({ path, span, lines }) =>
        path === undefined && (lines?.some((line) => isSelected(line) || isAtEnd(line)) ?? isSelected(span.line)),
    )
    .slice(0, MOST_FINDINGS_SERVED)
    .sort((a, b) => Number(isAboutLayout(a)) - Number(isAboutLayout(b)));
  const repairs = findings.flatMap((finding) => {
    const fixes =
      finding.code === 'needs-memory'
        ? declareMemory(analysis)
        : (finding.fixes ?? []).filter((fix) => isHarmless(analysis, fix));
    return [...fixes, ...useAsMinimums(analysis, finding)].map((fix) => ({ ...fix, finding }));
  });
  const suppressions = findings.map((finding) => ({ ...suppress(analysis, finding), finding }));
  return [...repairs, ...suppressions].map((action) => ({ ...action, kind: 'quickfix' }));
}

function rewrites(analysis: Analysis, { start }: Range): Fix[] {
  const { document, dictionary } = analysis.subject;
  const record = document.lines[start.line]?.content;
  if (!record || !isRecord(record)) return [];
  const definition = dictionary.find(record.name.text, record.tag);
  const fixes: Fix[] = [];

  const values = definition?.type === 'string' ? [] : valuesOf(record);
  const value = values.find((candidate) => touches(candidate, start)) ?? values[0];
  const isHex = value !== undefined && radixOf(value.text) === 16;
  if (value?.integer !== undefined && (isHex || !definition?.isAutotuned)) {
    const spelling = isHex ? String(value.integer) : spellHex(value.integer);
    fixes.push({ title: `Write in ${isHex ? 'decimal' : 'hex'}: ${spelling}`, edits: [replace(value, spelling)] });
  }
  if (record.kind === 'setting' && definition) {
    const reset = resetToDefault(document, record.name);
    if (isHarmless(analysis, reset)) fixes.push(reset);
  }
  return fixes;
}

export function actionsAt(analysis: Analysis, range: Range): Action[] {
  const { document, machine, dictionary } = analysis.subject;
  const wantsMemory = machine.memoryBytes === undefined && document.kind === 'stune' && dictionary.hasVmModel;
  const others = [...rewrites(analysis, range), ...(wantsMemory ? declareMemory(analysis) : [])];
  const actions: Action[] = [
    ...quickFixes(analysis, range),
    ...others.map((fix) => ({ ...fix, kind: 'refactor.rewrite' as const })),
  ];
  // Two findings may call for the same edit.
  const byEffect = groupBy(actions, ({ title, edits }) => (edits.length > 0 ? JSON.stringify(edits) : title));
  return [...byEffect.values()].flatMap((same) => same.slice(0, 1));
}
