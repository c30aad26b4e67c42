// A report as data, and as an HTML page that needs no script and no other file.
import { legible } from './encoding';

export interface Section {
  readonly heading?: string;
  /** Its first row has the headings. */
  readonly table?: readonly (readonly string[])[];
  /** Each stands by itself. */
  readonly sentences?: readonly string[];
  /** Shown as it is, in letters of one width. */
  readonly code?: string;
}

export interface Page {
  readonly title: string;
  /** Where it came from, in one line. */
  readonly origin: string;
  readonly sections: readonly Section[];
}

export const hasContent = ({ table = [], sentences = [], code }: Section): boolean =>
  table.length > 1 || sentences.length > 0 || code !== undefined;

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const STYLE = `
@media screen { :root { color-scheme: light dark; background: Canvas; color: CanvasText; } body { max-width: 60em; margin: 2em auto; padding: 0 1em; } }
/* VS Code gives a page its own colours, and names its theme on the body. */
:root:has(.vscode-light) { color-scheme: light; }
:root:has(.vscode-dark) { color-scheme: dark; }
@page { margin: 14mm; }
@media print { body { font-size: 10pt; } }
body { font-family: system-ui, sans-serif; line-height: 1.45; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.5em; }
h2 { margin: 1.4em 0 0.4em; font-size: 1.15em; border-bottom: 1px solid #8886; break-after: avoid; }
p { margin: 0.4em 0; }
header p { margin-bottom: 1.2em; font-size: 0.9em; }
table { margin: 0.6em 0; border-collapse: collapse; }
th, td { min-width: 7em; padding: 0.2em 1.5em 0.2em 0; text-align: left; vertical-align: top; }
tr { border-bottom: 1px solid #8884; break-inside: avoid; }
pre { font-size: 0.9em; white-space: pre-wrap; }
`;

const element = (name: string, text: string): string => `<${name}>${escapeHtml(legible(text))}</${name}>`;

function sectionHtml({ heading, table: [headings = [], ...rows] = [], sentences = [], code }: Section): string[] {
  const row = (cells: readonly string[], name: string): string =>
    `<tr>${cells.map((cell) => element(name, cell)).join('')}</tr>`;
  return [
    ...(heading === undefined ? [] : [element('h2', heading)]),
    ...(rows.length > 0
      ? [`<table><thead>${row(headings, 'th')}</thead>`, ...rows.map((cells) => row(cells, 'td')), '</table>']
      : []),
    ...sentences.map((sentence) => element('p', sentence)),
    ...(code === undefined ? [] : [`<pre>${escapeHtml(code)}</pre>`]),
  ];
}

export function pageAsHtml({ title, origin, sections }: Page): string {
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${element('title', title)}
<style>${STYLE}</style>
</head>
<body>
<header>${element('h1', title)}${element('p', origin)}</header>
<main>
${sections.filter(hasContent).flatMap(sectionHtml).join('\n')}
</main>
</body>
</html>
`;
}
