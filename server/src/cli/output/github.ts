import { isSerious } from '../../rules/rule';
import { groupBy } from '../../text/group';
import { ciNames } from './ci-names';
import { noticesOf, type Diagnostic, type Results } from './results';

const COMMANDS = { error: 'error', warning: 'warning', information: 'notice', hint: 'notice' };

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/**
 * Workflow commands, which GitHub Actions shows as annotations on the lines. It keeps only the first ten of each level,
 * so what was not checked comes before the other notes, and the what-if notes come last.
 */
export function formatGithub(results: Results): string {
  const nameOf = ciNames();
  const annotate = ({ file, line, column, endLine, endColumn, severity, code, message }: Diagnostic): string => {
    const properties = `file=${escapeProperty(nameOf(file).path)},line=${line},col=${column},endLine=${endLine},endColumn=${endColumn},title=${code}`;
    return `::${COMMANDS[severity]} ${properties}::${escapeData(message)}\n`;
  };
  const byKind = groupBy(
    results.diagnostics.map(({ diagnostic }) => diagnostic),
    (diagnostic) => (isSerious(diagnostic) ? 'serious' : diagnostic.code === 'what-if' ? 'what-if' : 'note'),
  );
  const annotations = (kind: 'serious' | 'note' | 'what-if'): string[] => byKind.get(kind)?.map(annotate) ?? [];
  const notices = noticesOf(results).map(({ file, message }) => {
    const place = file === undefined ? '' : `file=${escapeProperty(nameOf(file).path)},`;
    return `::notice ${place}title=Tunelens::${escapeData(message)}\n`;
  });
  return [...annotations('serious'), ...notices, ...annotations('note'), ...annotations('what-if')].join('');
}
