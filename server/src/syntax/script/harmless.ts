// The words in which a script may name a tuning tool, stune or mtune without tuning anything.
import { EDIT_STUNE, isLookUp } from '../command';
import { isKernelDirectory, programOf } from './appends';
import type { ShellWord } from './steps';
import type { TracedCommand } from './trace';
import type { Field } from './words';

/** They print nothing, and change no file. */
const SILENT = /^(?:\[|test|exit|return|shift|sleep|true|false|export|readonly|unset)$/;
const PRINTERS = /^(?:echo|print|printf|pfmt|logger|cat|ls|which|type|whence|hash|basename)$/;
const READERS = /^(?:cat|[ef]?grep|[ng]?awk|sed|sort|cut|head|tail|wc|diff|cmp|sum|more|pg|chmod|chown|chgrp)$/;
/** `sed -i`, `sort -o`, and an awk program that writes to the file that it reads. */
const WRITING_OPERAND = /^-[a-z]*[io]|^--(?:in-place|output)|>\s*(?:FILENAME|ARGV)/;

export const isSilent = ({ fields }: TracedCommand): boolean => SILENT.test(programOf(fields));

/** In the Bourne shell, `^` is a pipe too. */
const isMessage = ({ fields, output }: TracedCommand): boolean =>
  (PRINTERS.test(programOf(fields)) || isLookUp(fields)) &&
  output.kind === 'user' &&
  !fields.some(({ text }) => text === '^');

/** A word with a blank, `=` or `>` may be a program or a variable for awk or sed, which can write to any file. */
const isDataFile = ({ text }: Field): boolean => !/[\s=>]|idtune|systune|configure/i.test(text);

function filesRead({ fields, directory }: TracedCommand, usesOwnEditor: boolean): readonly Field[] {
  const [program, operands] = [programOf(fields), fields.slice(1)];
  const isWriting = /sed|sort|awk/.test(program) && operands.some(({ text }) => WRITING_OPERAND.test(text));
  if (READERS.test(program)) return isWriting ? [] : operands;
  const [from, to] = operands.slice(-2);
  if (program !== 'cp' || !from || !to) return [];
  // The function that `diff` writes copies to stune, and its calls say what it changes.
  if (usesOwnEditor && from.text === `${to.text}.$$`) return [to];
  // A copy into a directory keeps its name, so it may replace the kernel's own file.
  const isBackup =
    /(?:cf|mtune)\.d\//.test(from.text) && !isKernelDirectory(/^\.\/?$/.test(to.text) ? directory : to.text);
  return /[sm]tune/.test(to.text) || isBackup ? [from] : [];
}

/** Gives, for one of `commands`, its words that are a test, a message to the user, or a file that is only read. */
export function harmlessWordsIn(commands: readonly TracedCommand[]): (command: TracedCommand) => ShellWord[] {
  const usesOwnEditor = commands.some(({ fields }) => programOf(fields) === EDIT_STUNE);
  const isIdle = (command: TracedCommand): boolean => isSilent(command) || isMessage(command);
  const onlyTalks = ({ order, endOfCall }: TracedCommand): boolean =>
    commands.slice(order + 1, endOfCall).every((inner) => inner.endOfCall !== undefined || isIdle(inner));

  return (command) => {
    const { fields, input, endOfCall } = command;
    const saysAll = endOfCall === undefined ? isIdle(command) : onlyTalks(command);
    const isBlockComment = programOf(fields) === ':' && input?.kind === 'text';
    const read = [
      ...(endOfCall ? [] : filesRead(command, usesOwnEditor)),
      ...(input?.kind === 'file' ? [input.field] : []),
    ];
    const harmless = saysAll ? fields : read.filter(isDataFile);
    return [...harmless, ...(input && (saysAll || isBlockComment) ? [input.field] : [])].map(({ source }) => source);
  };
}
