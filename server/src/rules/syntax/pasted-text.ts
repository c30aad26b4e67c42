import { isUnclear, readableColumns, readColumn, type Unclear, type Wanted } from '../../resolve/pasted-values';
import type { Subject } from '../../resolve/subject';
import { lineEndingOf, pastesIn, type Document, type Line, type Paste } from '../../syntax/document';
import { commentLine, deleteRecord, settingLine } from '../../syntax/edits';
import { unitsIn } from '../../syntax/paste/headings';
import { isShell } from '../../syntax/paste/lists';
import { hasConclusiveName } from '../../syntax/paths';
import { excerpt } from '../../text/encoding';
import { listOf } from '../../text/english';
import { groupBy } from '../../text/group';
import { FILE_START, replace, wholeLine, type Edit, type Span } from '../../text/positions';
import { MOST_RELATED, type Fix, type Problem, type Rule } from '../rule';

interface Cause {
  readonly message: string;
  /** Some forms have always been reported by `field-count`, and users' levels depend on that. */
  readonly code?: 'field-count';
  /** Rewriting changes only the layout, so it may run unattended. */
  readonly keepsMeaning?: boolean;
}

const CAUSES: Readonly<Record<Paste['form'], Cause>> = {
  csv: { keepsMeaning: true, message: 'This looks like a CSV export from a spreadsheet.' },
  bars: { keepsMeaning: true, message: 'This looks like a table, from Markdown or with borders.' },
  'inner bars': { keepsMeaning: true, code: 'field-count', message: 'This looks like a table.' },
  tabs: { keepsMeaning: true, code: 'field-count', message: 'This looks like a table from a web page.' },
  spaces: { keepsMeaning: true, code: 'field-count', message: 'This looks like a table with headings.' },
  commands: { keepsMeaning: true, code: 'field-count', message: 'This is a shell command, not a setting.' },
  figures: {
    code: 'field-count',
    message: 'This looks like the output of idtune -g: a value, its default and its limits.',
  },
  terminal: { keepsMeaning: true, message: 'This looks like a shell prompt that was copied from a terminal.' },
  colon: { keepsMeaning: true, message: 'This line has a colon between the name and the value.' },
  // In a diff, a leading `-` marks a value that was taken out.
  list: { message: 'This looks like an item of a list, or a line of a diff.' },
  solaris: { message: "This line is for Solaris's /etc/system file." },
  linux: { message: "This line is for Linux's sysctl.conf file." },
  marker: { message: 'This looks like an underline, a code fence or the marker of a merge conflict.' },
};

const USE_RAISE = 'To apply them as minimums, use the quick fix in an editor, or run tunelens raise.';

/** One problem for several lines. */
export function onEveryLine(spans: readonly Span[]): Pick<Problem, 'span' | 'lines' | 'related'> {
  return {
    span: spans[0] ?? FILE_START,
    lines: spans.map(({ line }) => line),
    related: spans
      .filter(({ line }, index) => line > (spans[index - 1]?.line ?? line) + 1)
      .slice(0, MOST_RELATED)
      .map((span) => ({ span, message: 'Another is here.' })),
  };
}

/** The one value that each row asks for. */
function readRows({ document, dictionary }: Subject, paste: Paste): Wanted[] | Pick<Unclear, 'reason'> {
  const columns = readableColumns(document, paste);
  if (isUnclear(columns)) return columns;
  const [only, second] = columns;
  const headings = columns.map(({ heading }) => excerpt(heading));
  if (!only || second) return { reason: `It has values under ${listOf(headings, 'and')}. ${USE_RAISE}` };
  if (only.role === 'figure') return { reason: `Its only values are under ${headings.join()}. ${USE_RAISE}` };
  const rows = readColumn(paste, only, dictionary);
  if (isUnclear(rows)) return rows;
  const areMinimums = paste.headings.length > 0 && only.role === 'minimum';
  return areMinimums || rows.some(({ isMinimum }) => isMinimum)
    ? { reason: `It gives minimums, and a setting could lower a value that is high enough. ${USE_RAISE}` }
    : rows;
}

/** Descriptions become comments, and a line with no row goes. */
function rewrite(document: Document, line: Line, rows: readonly Wanted[]): Edit[] {
  if (line.problem?.kind !== 'paste' || line.problem.isSound) return [];
  const texts = rows.flatMap(({ name, spelling, notes = [] }) => [
    ...notes.map((note) => commentLine(document, note)),
    settingLine(document, name, spelling),
  ]);
  return texts.length > 0
    ? [replace(line.problem.span, texts.join(lineEndingOf(document)))]
    : deleteRecord(document, line);
}

/** Why only the user may apply the rewriting, if that is so. */
function cautionAbout({ dictionary }: Subject, paste: Paste, rows: readonly Wanted[]): string | undefined {
  if (paste.areMinimums) return 'With -m the command never lowers a value, but a setting may.';
  const unknown = isShell(paste.form) ? undefined : rows.find(({ name }) => !dictionary.find(name));
  if (unknown) return `${excerpt(unknown.name)} is not a known name.`;
  const noted = rows.find(({ notes = [] }) =>
    notes.some((note) => /\d|^tunelens/i.test(note) || unitsIn(note).length > 0),
  );
  return noted && `The description of ${excerpt(noted.name)} has a number or a unit, which may bear on its value.`;
}

function adviceOn(subject: Subject, paste: Paste, lines: readonly Line[]): { advice: string; fixes: Fix[] } {
  const { document, path } = subject;
  const rows = readRows(subject, paste);
  if (!Array.isArray(rows)) return { advice: rows.reason, fixes: [] };
  const byLine = groupBy(rows, ({ line }) => line);
  const edits = lines.flatMap((line) => rewrite(document, line, byLine.get(line.number) ?? []));
  const settings = rows.map(({ name, spelling }) => excerpt(settingLine(document, name, spelling)));
  const [example] = settings;
  const [these, them] = lines.length > 1 ? ['these lines', 'them'] : ['this line', 'it'];
  if (example === undefined) return { advice: `Delete ${them}.`, fixes: [{ title: `Delete ${these}`, edits }] };

  const caution = cautionAbout(subject, paste, rows);
  // A spreadsheet or a page of notes that is checked by its own name must stay what it is.
  const isTunableFile = path === undefined || hasConclusiveName(path) || paste.form === 'commands';
  const isSafe = CAUSES[paste.form].keepsMeaning === true && isTunableFile && !caution && !paste.hasIdleWords;
  const title = lines.length > 1 ? 'Rewrite these lines as settings' : `Rewrite as ${excerpt(settings.join(', '))}`;
  return {
    advice:
      caution ??
      (rows.length > 1 ? `Write one setting on each line, such as "${example}".` : `Write "${example}" instead.`),
    fixes: [{ title, edits, isSafe }],
  };
}

export function* pasteProblems(subject: Subject, code: 'pasted-text' | 'field-count'): Iterable<Problem> {
  const { document } = subject;
  for (const paste of pastesIn(document)) {
    const cause = CAUSES[paste.form];
    if ((cause.code ?? 'pasted-text') !== code) continue;
    const lines = paste.lines.flatMap((number) => document.lines[number] ?? []);
    const { advice, fixes } = adviceOn(subject, paste, lines);
    yield {
      ...onEveryLine(lines.map((line) => line.problem?.span ?? wholeLine(line))),
      formerly: cause.code ?? (lines.some(({ fields }) => fields.length === 2) ? undefined : 'field-count'),
      message: `${cause.message} The kernel build cannot read it. ${advice}`,
      fixes,
    };
  }
}

export const pastedText: Rule = {
  code: 'pasted-text',
  severity: 'error',
  scope: 'file',
  summary: 'Lines were pasted in from another format.',
  explanation:
    'The format may be a CSV export, a table with outer bars, a list, "NAME: value", a line for Solaris or Linux, a terminal ' +
    'capture with prompts, or a marker such as a code fence. A paste gets one finding. If its meaning is plain, its ' +
    'values are checked as they were meant, and the fix rewrites it. Otherwise the finding says what is unclear. Where ' +
    'no line has two fields, a level for field-count applies here too, and so do comments that ignore field-count on every line.',
  example: { wrong: 'SEMMSL,100\nSEMMNI,200\n', right: 'SEMMSL 100\nSEMMNI 200\n' },
  check: ({ subject }) => pasteProblems(subject, 'pasted-text'),
};
