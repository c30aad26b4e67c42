import { slice, spanning, type Token } from '../text/positions';
import { readCommand } from './command';
import type { Dialect } from './dialect';
import type { Line, SettingRecord } from './document';
import { COMMENT_OPENER, splitFields } from './fields';
import { PROMPT } from './paste/lists';
import {
  extraFields,
  missingFields,
  readName,
  readValue,
  withoutWideMarker,
  type Fields,
  type Reading,
} from './reading';

const REDIRECTION = /^\d?[<>]/;
/** Besides its names and values, a command may have only these words. Any other could change what it does. */
const PLAIN_BEFORE = /^(?:\S*\/)?(?:k?sh|bash|sudo|exec|command)$|^ROOT=\/$/;
const PLAIN_AFTER = /^(?:-[fmcb]+|--|\d?>(?:\/dev\/null|&\d)?|\/dev\/null)$/;
/** A second command, a variable or an escape: only a shell could tell what the line does. */
const SHELL_SYNTAX = /[;|`\\&$]/;

function withoutShellQuotes(token: Token, dialect: Dialect): Token {
  const isQuoted = /^(['"]).+\1$/.test(token.text) && !(dialect.quotedStrings && /^"\D/.test(token.text));
  return isQuoted ? slice(token, 1, token.text.length - 1) : token;
}

/** A prompt such as `[root@web01 etc]#` is two fields. */
function withoutPrompt(fields: Fields): readonly Token[] {
  const [first, second] = fields;
  if (PROMPT.test(first.text)) return fields.slice(1);
  return second && first.text.startsWith('[') && PROMPT.test(`${first.text} ${second.text}`) ? fields.slice(2) : fields;
}

function readPastedCommand(fields: Fields, dialect: Dialect): Reading | undefined {
  const words = withoutPrompt(fields);
  const redirection = words.findIndex(({ text }) => REDIRECTION.test(text));
  const command = readCommand(redirection < 0 ? words : words.slice(0, redirection));
  if (!command) return undefined;
  const changes = command.changes.map((change) => ({
    ...change,
    value: change.value && withoutShellQuotes(change.value, dialect),
  }));
  const operandStarts = new Set(command.changes.flatMap(({ name, value }) => [name.start, value?.start]));
  const isAccountedFor = (word: Token): boolean => {
    if (word.start <= command.word.start) return word === command.word || PLAIN_BEFORE.test(word.text);
    // A setting cannot carry the new limits that a command may give, so those are not accounted for.
    const isOperand = operandStarts.has(word.start);
    const isQueried = changes.length === 0 && /^-?[A-Za-z_]\w*$/.test(word.text);
    return PLAIN_AFTER.test(word.text) || isQueried || (isOperand && !SHELL_SYNTAX.test(word.text));
  };
  const isPlain = words.every(isAccountedFor);
  const problem = { kind: 'command', span: spanning(fields[0], fields.at(-1) ?? fields[0]), changes, isPlain } as const;
  const [only] = isPlain && changes.length === 1 ? changes : [];
  if (!only?.value) return { content: { kind: 'unreadable' }, problem };
  return { content: { kind: 'setting', name: only.name, value: readValue(only.value, dialect.formulas) }, problem };
}

/** Parts the name from the rest at an `=`, however it is spaced. */
function splitAtEquals(fields: Fields): { name: Token; rest: readonly Token[]; hasEquals: boolean } {
  const [first, second] = fields;
  const cut = (token: Token, at: number, others: readonly Token[]): readonly Token[] =>
    at + 1 < token.text.length ? [slice(token, at + 1), ...others] : others;
  const at = first.text.indexOf('=', 1);
  if (at > 0) return { name: slice(first, 0, at), rest: cut(first, at, fields.slice(1)), hasEquals: true };
  if (second?.text.startsWith('=')) return { name: first, rest: cut(second, 0, fields.slice(2)), hasEquals: true };
  return { name: first, rest: fields.slice(1), hasEquals: false };
}

export function readSetting(fields: Fields, dialect: Dialect): Reading {
  const pasted = readPastedCommand(fields, dialect);
  if (pasted) return pasted;

  const split = splitAtEquals(fields);
  const { name, tag } = readName(split.name, dialect);
  const rest = withoutWideMarker(split.rest, dialect);
  const token = rest[0] && !COMMENT_OPENER.test(rest[0].text) ? rest[0] : undefined;
  const extra = extraFields(rest, 1, dialect);
  if (!token || (extra && dialect.extraFields === 'error')) {
    return { content: { kind: 'setting', name, tag }, problem: extra ?? missingFields(fields) };
  }
  const content = { kind: 'setting', name, tag, value: readValue(token, dialect.formulas) } as const;
  if (split.hasEquals === (dialect.assignments ?? false)) return { content, problem: extra };
  return {
    content,
    problem: { kind: 'wrong-separator', span: { line: name.line, start: split.name.end, end: token.start } },
  };
}

/** The setting that a comment would make, if its `#` is root's prompt. */
export function commandBehindHash(line: Line, dialect: Dialect): SettingRecord | undefined {
  if (line.content.kind !== 'comment' || line.content.marker.text !== '#') return undefined;
  const { marker, body } = line.content;
  const [first, ...others] = splitFields({ ...marker, start: marker.end, text: body }, dialect, [/\S+/y]).fields;
  const content = first && readPastedCommand([first, ...others], dialect)?.content;
  return content?.kind === 'setting' && content.value?.integer !== undefined ? content : undefined;
}
