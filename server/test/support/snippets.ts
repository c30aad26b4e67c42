// Tests are a snippet of input with the expected findings marked under it:
//
//     MAXSLP 50
//            ^^ error out-of-range: part of the message
import { expect } from 'vitest';
import { fixAll } from '../../src/features/fixes/fix-all';
import { analyse } from '../../src/analysis/analyse';
import { perform } from '../../src/model/load/perform';
import { RunCache } from '../../src/model/load/run-cache';
import { decode, encode } from '../../src/text/encoding';
import { Workspace } from '../../src/host/workspace';
import { memoryDisk } from './memory-disk';

const MARKER = /^( *)(\^+) (error|warning|information|hint) ([\w-]+)(?:: (.*))?$/;

/** Strips the first newline and the indentation of a template literal that starts with one. */
function dedent(text) {
  if (typeof text !== 'string' || !text.startsWith('\n ')) return text;
  const indent = /^\n( *)/.exec(text)[1];
  return text.replaceAll(`\n${indent}`, '\n').slice(1).replace(/ +$/, '');
}

/** `path` is the file's own, `beside` its tree, and any other option is a machine field, given as a flag. */
export function load(content, { path = 'stune', beside = {}, ...fields } = {}) {
  const files = Object.fromEntries(
    Object.entries({ ...beside, [path]: content }).map(([name, text]) => [name, dedent(text)]),
  );
  const workspace = new Workspace(memoryDisk(files));
  const flags = workspace.declare(fields, 'the command line', (field) => `--${field}`);
  expect(flags.faults).toEqual([]);
  return workspace.load({ path: `/t/${path}`, source: decode(Buffer.from(files[path])), overrides: [flags] });
}

export const analysed = (content, options) => analyse(load(content, options));

/** With every result of the simulation, as `simulate` has them. */
export function simulatedIn(subject, cache = new RunCache()) {
  const simulated = (job) => ({
    assessment: perform(job, { cache }),
    room: perform({ kind: 'room', scenario: job.scenario }, { cache }),
  });
  return analyse(subject, { simulated });
}

/** With the simulation's findings, as `check` has them. */
export const assessedIn = (subject, cache = new RunCache()) =>
  analyse(subject, { simulated: (job) => ({ assessment: perform(job, { cache }) }) });

export const brief = ({ span, severity, code }) => `${span.line + 1} ${severity} ${code}`;

/** `LINE SEVERITY CODE` for each finding but the what-if notes. */
export const findingsIn = (content, options) => analysed(content, { whatIf: false, ...options }).findings.map(brief);

/** The findings must be exactly the marked ones. What-if notes are off unless `whatIf` is given. */
export function check(snippet, options = {}) {
  const [lines, marks] = [[], []];
  for (const line of dedent(snippet).split('\n')) {
    const [, indent, carets, severity, code, words = ''] = MARKER.exec(line) ?? [];
    if (!carets) lines.push(line);
    else
      marks.push({
        line: lines.length - 1,
        start: indent.length,
        end: indent.length + carets.length,
        severity,
        code,
        message: expect.stringContaining(words),
      });
  }
  const { findings } = analysed(lines.join('\n'), { whatIf: false, ...options });
  const found = findings.map(({ span: { line, start, end }, severity, code, message }) => ({
    line,
    start,
    end,
    severity,
    code,
    message,
  }));
  expect(found).toEqual(marks);
}

export const fixedBytes = (content, options) => encode(fixAll(analysed(content, options)).analysis.subject.source);
export const fixed = (content, options) => fixedBytes(content, options).toString();

/** The titles of all fixes, with a star on the preferred ones. */
export function fixTitles(content, options) {
  return analysed(content, options).findings.flatMap(({ fixes = [] }) =>
    fixes.map((fix) => `${fix.isSafe ? '*' : ''}${fix.title}`),
  );
}

/** Analyses a snippet in which `‸` marks the cursor. */
export function atCursor(snippet, options) {
  const text = dedent(snippet);
  const before = text.slice(0, text.indexOf('‸')).split('\n');
  return {
    analysis: analysed(text.replace('‸', ''), options),
    position: { line: before.length - 1, character: before.at(-1).length },
  };
}
