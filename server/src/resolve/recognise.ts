// The one test of whether a file is a tunable file, and of which kind. Every way in goes through it.
import { systemsThatHave } from '../catalog';
import type { FileKind } from '../syntax/dialect';
import { findExcess, findExcessInScript, MAX_LINES } from '../syntax/limits';
import { hasConclusiveName, hasPackageScriptName, isInBuildDirectory, kindOfPath } from '../syntax/paths';
import { mayTune } from '../syntax/script/may-tune';
import { MAX_FILE_BYTES, TOO_LARGE, type Unreadable } from '../text/encoding';

export interface Recognised {
  readonly kind: FileKind;
  /** Its name or its contents show it to be one, so it may be rewritten. Otherwise it merely could be. */
  readonly isShown: boolean;
}

export interface RefusedFile extends Unreadable {
  /** It never claimed to be a tunable file, so a search passes over it without a word. */
  readonly isBystander?: boolean;
  /** It can still be checked for its tuning calls, where the user asks for that. */
  readonly isScript?: boolean;
}

const SAMPLE_LENGTH = 64 * 1024;
const SAMPLE_LINES = 60;
/** A file with a conclusive name is refused only if it has this many lines, and hardly one of them is a record. */
const FEWEST_JUNK_LINES = 5;
const JUNK_SHARE = 0.1;

/** A lone colon opened a Bourne script before `#!` did. */
const SCRIPT_OPENING = /^\ufeff?(?:#! ?\/|:[ \t]*[\r\n])/;
const OTHER_INTERPRETER = /^#!(?!.*sh\b)/;
const SHELL_NAME = /\.(?:sh|ksh|bash)$/i;
const MANUAL_PAGE = /^(?:\.(?:TH|SH|Dd) |['.]\\")/m;
const CONTENT_LINE = /^[ \t\ufeff]*(?![*#;]|\/[*/]|\$version)\S.*/gm;
const TUNING_COMMAND = /\b(?:idtune|idbuild|systune|link_unix)\b|\bconfigure\s+[A-Z_]+=/;
const ASSIGNMENT = /^\s*(?:export\s+)?[A-Za-z_]\w*=/;
/** IRIX's `name=value` is spelled as an assignment is. */
const IRIX_SETTING = /^\s*[a-z_][a-z\d_]*=\s*-?\d/;
/** A here-document, or the end of an `if`, a loop or a `case`. */
const SHELL_STRUCTURE = /^\s*(?:(?:\S*\/)?(?:cat|ed|sh)\s.*<<|(?:fi|done|esac)\s*$)/;
/** Lines that hardly anything but a shell script has. */
const SHELL_LINES = [
  ASSIGNMENT,
  /^\s*(?:(?:then|else|do|[{}])\s*$|(?:echo|cd|rm|cp|mv|exit|set|trap|export|\.)\s)/,
  /^\s*(?:(?:el)?if|while)\s+(?:\[|test\s)|^\s*(?:\S*\/|\$\S|\w+\s*\(\)|idtune\s|systune\s)|;;|>>|<<|>&|&&|\|\|/,
];
const SHELL_SHARE = 0.2;
const CURVE_LINE = /^\s*\w+\s+(?:(?:DEF|MIN|MAX)\s+(?:LINEAR|STEP)|PHYS)\b/;
const DEFINITION_LINE = /^\s*[\w,]+(?:\s+-?\d\w*){3}/;
const GROUP_LINE = /^\w+:\s*(?:(?:run|static)\b|$)/;
const DESCRIPTION_LINE = /^%+C? +[A-Z]/m;
/** Lines that hardly another format has. */
const TELLING_LINES = [
  /^[A-Z][A-Z\d_]+\s+-?\d\w*\s*$/,
  /^[A-Z][A-Z\d_]+(?:\s+-?\d\w*){3}/,
  /^\w+:\s*(?:run|static)\b/,
  CURVE_LINE,
];
/** Lines that could be records, faulty ones included. A word in capitals that opens a sentence is none. */
const PLAUSIBLE_LINES = [
  ...TELLING_LINES,
  /^\W*[A-Z][A-Z\d_]+\b(?![,.]?\s+[A-Za-z]+\W+[A-Za-z])/,
  /^\W*[a-z_][\w,]*[\s=]+[-+(]?\d\w*(?!\S)/i,
  TUNING_COMMAND,
];

const fitsAny = (patterns: readonly RegExp[], line: string): boolean => patterns.some((pattern) => pattern.test(line));

function sampleLines(sample: string, most = SAMPLE_LINES): string[] {
  const lines: string[] = [];
  for (const [line] of sample.matchAll(CONTENT_LINE)) {
    lines.push(line.slice(0, 200));
    if (lines.length === most) break;
  }
  return lines;
}

function shareOf(lines: readonly string[], test: (line: string) => boolean): number {
  return lines.filter(test).length / Math.max(1, lines.length);
}

function isTelling(line: string): boolean {
  const [, name = '', separator = ''] = /^\W*(\w+)([\s=]*)/.exec(line) ?? [];
  // `SHMMAX=1` is as likely to be a line of a file that the shell reads.
  if (separator === '=') return false;
  return fitsAny(TELLING_LINES, line) || [name, name.toUpperCase()].some((typed) => systemsThatHave(typed).length > 0);
}

function kindOfContents(sample: string, lines: readonly string[]): FileKind {
  if (DESCRIPTION_LINE.test(sample)) return 'dtune';
  if (shareOf(lines, (line) => CURVE_LINE.test(line)) > 0.5) return 'autotune';
  return shareOf(lines, (line) => DEFINITION_LINE.test(line) || GROUP_LINE.test(line)) > 0.5 ? 'mtune' : 'stune';
}

/** The kind that a file is read as, whatever it holds. `declaredKind` is an editor's language. */
export function kindOf(path: string | undefined, text: string, declaredKind?: FileKind): FileKind {
  const sample = text.slice(0, SAMPLE_LENGTH);
  return (
    (path === undefined ? undefined : kindOfPath(path)) ?? declaredKind ?? kindOfContents(sample, sampleLines(sample))
  );
}

/** In a file that is called stune, or that has no name yet, shell commands were pasted in by mistake. */
const mayBeShell = (path: string | undefined): boolean => path !== undefined && !kindOfPath(path);

/** An installer may have no `#!`, and may make its first call after hundreds of lines. */
function isScript(path: string | undefined, text: string, firstLines: readonly string[]): boolean {
  if (SCRIPT_OPENING.test(text) || SHELL_NAME.test(path ?? '')) return true;
  if (!mayBeShell(path)) return false;
  const isRecord = (line: string): boolean => fitsAny(TELLING_LINES, line);
  if (firstLines.some((line) => TUNING_COMMAND.test(line)) && !firstLines.some(isRecord)) return true;
  if (!mayTune(text)) return false;
  const lines = sampleLines(text, MAX_LINES);
  // A script may hold settings or long messages in a here-document, and a stune may have calls pasted into it.
  if (lines.some((line) => SHELL_STRUCTURE.test(line))) return !isRecord(lines[0] ?? '');
  if (lines.some(isRecord) || lines.every((line) => ASSIGNMENT.test(line))) return false;
  return shareOf(lines, (line) => fitsAny(SHELL_LINES, line)) >= SHELL_SHARE;
}

export function recognise(path: string | undefined, text: string, declaredKind?: FileKind): Recognised | RefusedFile {
  if (text.length > MAX_FILE_BYTES) return TOO_LARGE;
  const sample = text.slice(0, SAMPLE_LENGTH);
  const lines = sampleLines(sample);
  const isVouchedFor =
    (path === undefined ? declaredKind !== undefined : hasConclusiveName(path)) || /^[*#]\s*tunelens:/m.test(sample);
  const isInstaller = path !== undefined && hasPackageScriptName(path) && mayTune(text);
  if (SCRIPT_OPENING.test(sample) && OTHER_INTERPRETER.test(sample))
    return { reason: 'is a program, and neither a tunable file nor a shell script', isBystander: !isInstaller };
  if (isScript(path, text, lines)) {
    const isBystander = !isInstaller && (path === undefined || !isInBuildDirectory(path));
    const excess = findExcessInScript(text);
    return { reason: excess?.reason ?? 'is a script, not a tunable file', isScript: !excess, isBystander };
  }
  if (MANUAL_PAGE.test(sample)) return { reason: 'is a manual page, not a tunable file', isBystander: !isVouchedFor };
  const isAssignment = (line: string): boolean => ASSIGNMENT.test(line) && !IRIX_SETTING.test(line);
  if (mayBeShell(path) && !isVouchedFor && !declaredKind && shareOf(lines, isAssignment) > 0.5)
    return { reason: 'is a file of shell variables, not a tunable file', isBystander: true };

  const kind = kindOf(path, text, declaredKind);
  const isDescription = kind === 'dtune' && (isVouchedFor || DESCRIPTION_LINE.test(sample));
  const plausible = isDescription || lines.length === 0 ? 1 : shareOf(lines, (line) => fitsAny(PLAUSIBLE_LINES, line));
  const isForeign = isVouchedFor ? lines.length >= FEWEST_JUNK_LINES && plausible < JUNK_SHARE : plausible < 0.5;
  if (isForeign)
    return {
      reason: 'is not a tunable file (most of its lines are neither settings nor definitions)',
      isBystander: !isVouchedFor,
    };

  const isNamed = isVouchedFor || (path !== undefined && kindOfPath(path) !== undefined);
  return findExcess(text) ?? { kind, isShown: isNamed || isDescription || shareOf(lines, isTelling) >= 0.5 };
}
