import { NOT_CALIBRATED } from '../../outcome/metrics';
import { escapeHtml } from '../../text/page';
import type { Report } from './report-data';

export interface PageParts {
  readonly script: string;
  readonly style: string;
  /** The report as HTML, for a reader who runs no script. */
  readonly text: string;
  /** Where it came from, in a sentence. */
  readonly origin: string;
}

const CAVEAT = `The figures for the workload are estimates. ${NOT_CALIBRATED}`;

/** The what-if view as one page that needs nothing else. `sha256` gives a base64 digest, for the page's security policy. */
export function reportPage(
  report: Report,
  { script, style, text, origin }: PageParts,
  sha256: (text: string) => string,
): string {
  const policy = `default-src 'none'; script-src 'sha256-${sha256(script)}'; style-src 'sha256-${sha256(style)}'; style-src-attr 'unsafe-inline'; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${escapeHtml(report.title)}: Tunelens what-if</title>
<style>${style}</style>
</head>
<body>
<aside class="origin" aria-label="About this report">${escapeHtml(origin)}${report.capacity ? ` ${CAVEAT}` : ''}</aside>
<div id="app">${text}</div>
<script type="application/json" id="report">${JSON.stringify(report).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
