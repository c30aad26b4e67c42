import { isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { RULE_CODES, RULES } from '../../rules';
import { VERSION } from '../../version';
import { toJson } from '../terminal';
import type { Location, Results } from './results';

const LEVELS = { error: 'error', warning: 'warning', information: 'note', hint: 'note' };

/** In SARIF, braces mark placeholders and `[text](target)` is a link. */
function plainMessage(text: string): { text: string } {
  const literal = text.replace(/[{}]/g, '$&$&');
  return { text: literal.includes('](') ? literal.replace(/[[\]\\]/g, '\\$&') : literal };
}

function physicalLocation({ file, line, column, endLine, endColumn }: Location): object {
  const uri = isAbsolute(file) ? pathToFileURL(file).href : file.split(sep).map(encodeURIComponent).join('/');
  return { artifactLocation: { uri }, region: { startLine: line, startColumn: column, endLine, endColumn } };
}

export function formatSarif({ diagnostics }: Results): string {
  const rules = RULES.map(({ code, severity, summary, explanation }) => ({
    id: code,
    shortDescription: { text: summary },
    fullDescription: { text: explanation },
    help: { text: explanation },
    defaultConfiguration: { level: LEVELS[severity] },
  }));
  const results = diagnostics.map(({ diagnostic }) => ({
    ruleId: diagnostic.code,
    ruleIndex: RULE_CODES.indexOf(diagnostic.code),
    level: LEVELS[diagnostic.severity],
    message: plainMessage(diagnostic.message),
    locations: [{ physicalLocation: physicalLocation(diagnostic) }],
    relatedLocations: diagnostic.related.map((place, id) => ({
      id,
      physicalLocation: physicalLocation(place),
      message: plainMessage(place.message),
    })),
  }));
  const run = {
    tool: { driver: { name: 'Tunelens', version: VERSION, rules } },
    columnKind: 'utf16CodeUnits',
    results,
  };
  return toJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] });
}
