import { type Document, type Line, type PasteForm, lineEndingOf } from '../../syntax/document';
import { commentLine, deleteLine, settingLine } from '../../syntax/edits';
import { UNIT_WITHOUT_NUMBER } from '../../syntax/pastes';
import { hasConclusiveName } from '../../syntax/paths';
import { excerpt } from '../../text/encoding';
import { groupBy } from '../../text/group';
import { replace, wholeLine, type Edit } from '../../text/positions';
import { MOST_RELATED, type Rule } from '../rule';

interface Cause {
  readonly message: string;
  readonly fixTitle: string;
  /** The fix changes only the layout, so it may run unattended. */
  readonly keepsMeaning?: boolean;
  /** Such a line never stands for a setting. */
  readonly holdsNoSetting?: boolean;
}

const REWRITE = { fixTitle: 'Rewrite these lines as settings', keepsMeaning: true };
const RENAME = { fixTitle: "Rewrite these lines with this system's names" };

const CAUSES: Readonly<Record<PasteForm, Cause>> = {
  csv: {
    ...REWRITE,
    message: 'This looks like a CSV export from a spreadsheet, with commas or semicolons between the fields.',
  },
  markdown: { ...REWRITE, message: 'This looks like a Markdown table.' },
  colon: { ...REWRITE, message: 'This line has a colon between the name and the value.' },
  // In a diff, a leading `-` marks a value that was taken out.
  list: { ...REWRITE, keepsMeaning: false, message: 'This looks like an item of a list, or a line of a diff.' },
  solaris: { ...RENAME, message: "This line is for Solaris's /etc/system file." },
  linux: { ...RENAME, message: "This line is for Linux's sysctl.conf file." },
  terminal: {
    message: 'This looks like a shell prompt that was copied from a terminal.',
    fixTitle: 'Delete the prompt lines',
    holdsNoSetting: true,
  },
  marker: {
    message: 'This looks like an underline, a code fence or the marker of a merge conflict.',
    fixTitle: 'Delete these lines',
    holdsNoSetting: true,
  },
};

function rewritten({ content }: Line, document: Document): string | undefined {
  return content.kind === 'setting' && content.value
    ? settingLine(document, content.name.text, content.value.text)
    : undefined;
}

/** Not every heading is recognised, so the line above the table counts too. */
function hasSeparateUnit(rows: readonly Line[], document: Document): boolean {
  const above = document.lines[(rows[0]?.number ?? 0) - 1];
  const hasNumber = ({ content }: Line): boolean =>
    content.kind === 'setting' && /^-?\d/.test(content.value?.text ?? '');
  return [above, ...rows].some((line) => line && !hasNumber(line) && UNIT_WITHOUT_NUMBER.test(line.text));
}

const hasNumberInNotes = ({ problem }: Line): boolean => problem?.kind === 'paste' && /\d/.test(problem.notes);

function adviceFor(lines: readonly Line[], document: Document, mustConvert: boolean): string {
  const example = mustConvert ? undefined : lines.map((line) => rewritten(line, document)).find(Boolean);
  const setting = excerpt((example ?? settingLine(document, 'NAME', 'value')).replace(/\s+/, ' '));
  return `Write "${setting}" instead${mustConvert ? ", and convert each value from the table's unit to the tunable's own" : ''}.`;
}

/** Undefined where the meaning of the line is not plain. Notes in further columns become a comment. */
function repairOf(line: Line, document: Document): Edit | undefined {
  if (line.problem?.kind !== 'paste') return undefined;
  const { isFiller, notes } = line.problem;
  if (isFiller) return deleteLine(line);
  const setting = rewritten(line, document);
  const comment = notes ? commentLine(document, notes) + lineEndingOf(document) : '';
  return setting === undefined ? undefined : replace(wholeLine(line), comment + setting);
}

export const pastedText: Rule = {
  code: 'pasted-text',
  severity: 'error',
  scope: 'file',
  summary: 'Lines were pasted in from another format.',
  explanation:
    'The format may be a CSV export, a Markdown table, a list, "NAME: value", a line for Solaris or Linux, a terminal ' +
    'capture with prompts, or a marker such as a code fence. Each is reported once for the file, and the values are ' +
    'checked as they were meant. The fix rewrites all such lines. There is no fix if a row has two numbers or a name ' +
    'that this system lacks, or if the table has the unit in a heading or in another column. Where no line has two fields, ' +
    'a level for field-count applies here too, and so do comments that ignore field-count on every line.',
  example: { wrong: 'SEMMSL,100\nSEMMNI,200\n', right: 'SEMMSL 100\nSEMMNI 200\n' },
  *check({ subject: { document, path } }) {
    const pasted = document.problems.flatMap((problem) => (problem.kind === 'paste' ? problem : []));
    for (const [form, problems] of groupBy(pasted, (problem) => problem.form)) {
      const lines = problems.flatMap(({ span }) => document.lines[span.line] ?? []);
      const [first, ...others] = lines;
      if (!first) continue;
      const { message, fixTitle, keepsMeaning = false, holdsNoSetting } = CAUSES[form];
      const mustConvert = (form === 'csv' || form === 'markdown') && hasSeparateUnit(lines, document);
      const wayOut = holdsNoSetting ? 'Delete it.' : adviceFor(lines, document, mustConvert);
      const count = others.length > 0 ? ` The file has ${lines.length} such lines.` : '';
      const edits = lines.flatMap((line) => repairOf(line, document) ?? []);
      // A spreadsheet or a page of notes that is checked by its own name must stay what it is.
      const isTunableFile = path === undefined || hasConclusiveName(path);
      // A note such as "raise to 900" may hold the value that was meant.
      const isSafe = keepsMeaning && isTunableFile && !lines.some(hasNumberInNotes);
      yield {
        span: wholeLine(first),
        formerly: lines.some(({ fields }) => fields.length === 2)
          ? undefined
          : { code: 'field-count', lines: lines.map(({ number }) => number) },
        message: `${message} The kernel build cannot read it. ${wayOut}${count}`,
        related: others.slice(0, MOST_RELATED).map((line) => ({ span: wholeLine(line), message: 'Another is here.' })),
        fixes: edits.length === lines.length && !mustConvert ? [{ title: fixTitle, edits, isSafe }] : [],
      };
    }
  },
};
