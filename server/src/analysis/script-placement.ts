// A script is checked with the stune's settings below its own lines. This gives each finding its true place.
import type { Script } from '../resolve/subject';
import { isSerious, type Finding } from '../rules/rule';
import type { Place } from '../text/positions';

const isAboutText = ({ scope }: Finding): boolean => scope !== 'values' && scope !== 'machine';

/**
 * `ofBase` are the stune's findings by itself. Those on its text still hold, unless the script replaces the line.
 * Of the stune's own lines, only errors and warnings are repeated.
 */
export function placeFindings(findings: readonly Finding[], script: Script, ofBase: readonly Finding[]): Finding[] {
  const { lineCount, base, replaced } = script;
  const replacedLines = new Set(
    base?.settings.filter(({ name }) => replaced.has(name)).map(({ record }) => record.name.line),
  );
  const basePath = base?.path ?? '<stdin>';
  const isInScript = ({ path, span }: Place): boolean => path === undefined && span.line < lineCount;
  const placed = <Item extends Place>(item: Item): Item =>
    isInScript(item) || item.path !== undefined
      ? item
      : { ...item, path: basePath, span: { ...item.span, line: item.span.line - lineCount } };
  const inBase = <Item extends Place>(item: Item): Item => ({ ...item, path: item.path ?? basePath });

  const ofOutcome = findings.flatMap((finding): Finding[] => {
    const related = finding.related?.map(placed) ?? [];
    if (isInScript(finding) || finding.path !== undefined) return [{ ...finding, related, fixes: [] }];
    if (isAboutText(finding) || !isSerious(finding)) return [];
    // The call is what changes, so a conflict with one of the stune's lines is reported on the call.
    const call = related.find(isInScript);
    if (!call) return [{ ...placed(finding), related, fixes: [] }];
    const line = placed({ span: finding.span, message: 'The stune sets this.' });
    return [{ ...finding, span: call.span, related: [line, ...related.filter((other) => other !== call)], fixes: [] }];
  });
  const ofText = ofBase
    .filter(
      (finding) =>
        finding.path === undefined &&
        isSerious(finding) &&
        isAboutText(finding) &&
        !replacedLines.has(finding.span.line),
    )
    .map((finding) => ({ ...inBase(finding), related: finding.related?.map(inBase), fixes: [] }));
  return [...ofOutcome, ...ofText];
}
