// Picks the tuning calls out of a script, and owns up to whatever else may tune the kernel.
import type { Span } from '../../text/positions';
import { readCommand, type Change, type Command } from '../command';
import type { DialectId } from '../dialect';
import { parseInteger } from '../integer';
import { isKernelStune, linesPrintedBy, programOf, type AppendedLine } from './appends';
import { harmlessWordsIn, isSilent } from './harmless';
import { ScriptMentions } from './mentions';
import { asOwnScript } from './own-scripts';
import { parseShell } from './parse';
import type { ShellWord } from './steps';
import { isSourcing, trace, type Timing, type TracedCommand } from './trace';
import { whyUnchecked, isComputed, UNCHECKED, withPastedCause, type UncheckedCall } from './unchecked';
import { Places, type Word } from './words';

/** One change that a script makes. Its name is literal, and its value may not be. */
export interface Call extends Change<Word>, Timing {
  /** Absent for a line that is appended to stune. */
  readonly tool?: string;
  readonly options?: string;
  readonly systems?: readonly DialectId[];
  /** It is appended with blanks before its name. */
  readonly isIndented?: boolean;
}

export const integerOf = ({ value }: Call): bigint | undefined => value && parseInteger(value.text);

export interface ScriptFault extends Span {
  /** A clause with no capital or full stop. */
  readonly reason: string;
}

export interface Calls {
  readonly calls: readonly Call[];
  /** The commands that change no setting. */
  readonly queries: readonly Command<Word>[];
  /** The lines that it appends to stune, where their text is known. */
  readonly appended: readonly Word[];
  readonly unchecked: readonly UncheckedCall[];
  /** For each command that only some systems have, rebuilds included, those systems. */
  readonly systems: readonly (readonly DialectId[])[];
  /** Whether anything in it tunes or may tune. A sourced file or a change to mtune alone does not count. */
  readonly hasCalls: boolean;
  /** Tunelens printed it, for one server's stune. */
  readonly isOwn: boolean;
  /** Whether a trap, a variable or a sourced file could call a function that the script does not call directly. */
  readonly callsIndirectly: boolean;
  /** Whether something that was not understood may take a line out of stune. */
  readonly mayDeleteLines: boolean;
  /** Where it first stops making sense. */
  readonly fault?: ScriptFault;
}

/** Autoconf has a `configure` too. SCO's is run in cf.d, and takes the names of tunables. */
function isKernelConfigure(
  { word, changes }: Command<Word>,
  directory: string,
  isTunable: (name: string) => boolean,
): boolean {
  const place = /^(?:\.\/)?configure$/.test(word.text) ? directory : word.text;
  return place.includes('cf.d') || changes.some(({ name }) => isTunable(name.text));
}

class CallReader {
  readonly calls: Call[] = [];
  readonly queries: Command<Word>[] = [];
  readonly appended: Word[] = [];
  readonly unchecked: UncheckedCall[] = [];
  readonly systems: (readonly DialectId[])[] = [];

  constructor(
    private readonly places: Places,
    private readonly isTunable: (name: string) => boolean,
  ) {}

  /** Gives back the words that are understood, as does `readAppend`. */
  readTool(traced: TracedCommand): ShellWord[] {
    const { fields, directory } = traced;
    const command = readCommand(fields.map((field) => this.places.wordOf(field)));
    if (!command) return [];
    const { tool, word, options, systems, changes, isInteractive, isUnusual } = command;
    if (tool === 'configure' && !isKernelConfigure(command, directory, this.isTunable))
      return fields.some(({ text }) => text.startsWith('--')) ? [word.source] : [];
    if (systems) this.systems.push(systems);
    if (isInteractive) this.unchecked.push({ span: word, ...UNCHECKED.interactive });
    else if (isUnusual) this.unchecked.push({ span: word, ...UNCHECKED.unusual });
    else if (changes.length === 0) this.queries.push(command);
    for (const change of changes) this.add(change, traced, { tool, options, systems });
    return [word.source];
  }

  readAppend(traced: TracedCommand): ShellWord[] {
    const { output, directory, endOfCall } = traced;
    if (output.kind !== 'file' || !output.isAppend || !isKernelStune(output.path, directory)) return [];
    // The commands of a function are read one by one.
    const lines = isSilent(traced) || endOfCall ? [] : linesPrintedBy(traced);
    if (!lines) return [];
    for (const line of lines) this.addLine(line, traced);
    const printed = endOfCall ? [] : [...traced.fields, ...(traced.input ? [traced.input.field] : [])];
    return [output.path, ...printed].map(({ source }) => source);
  }

  private addLine({ whole, isUnclear, mayGoOn, name, value }: AppendedLine, traced: Timing): void {
    const line = this.places.wordOf(whole);
    if (isUnclear) this.unchecked.push({ span: line, ...UNCHECKED.unclearLine });
    // Whatever a variable adds to a comment, the start of the line is known.
    else if (line.isLiteral || !name) this.appended.push(line);
    if (!name && !isUnclear && mayGoOn)
      this.unchecked.push({ span: line, ...UNCHECKED.computed('part of this comment') });
    if (!name || isUnclear) return;
    const change = {
      name: this.places.wordOf(name),
      value: value && this.places.wordOf(value),
      effect: 'set',
    } as const;
    this.add(change, traced, { isIndented: !line.text.startsWith(name.text) });
  }

  private add(change: Change<Word>, traced: Timing, by: Omit<Call, keyof Change | keyof Timing>): void {
    const { order, branches, outerBranches, lastWayOut, isUncalled } = traced;
    const reason = whyUnchecked(change);
    if (reason) this.unchecked.push(reason);
    if (isComputed(change.name)) return;
    const value = change.value?.isLiteral && change.value.text ? change.value : undefined;
    this.calls.push({ order, branches, outerBranches, lastWayOut, isUncalled, ...by, ...change, value });
  }
}

/** A group's redirection is a word of each command in it. */
function wordsOf({ step, input, output }: TracedCommand): ShellWord[] {
  const inherited = [input?.field.source ?? [], output.kind === 'file' ? output.path.source : []].flat();
  return [...step.words, ...step.redirects.map(({ word }) => word), ...inherited];
}

/** The last stage of `echo ... | tee -a stune` is judged with the stage before it. */
function isTeeOf(previous: TracedCommand | undefined, { fields }: TracedCommand): boolean {
  const output = previous?.output;
  return programOf(fields) === 'tee' && output?.kind === 'file' && fields.at(-1)?.source === output.path.source;
}

/** In a script that does not parse, calls may have been taken for quoted text or for the patterns of a `case`. */
const mayBeMisread = (command: TracedCommand): boolean =>
  isSilent(command) || [...command.fields, command.input?.field].some((field) => field?.text.includes('\n'));

const hasDeleteOption = (command: TracedCommand): boolean =>
  !isSilent(command) &&
  [...command.fields, command.input?.field].some((field) => /(?:^|\s)-[a-z]*d/.test(field?.text ?? ''));

export function findCalls(script: string, isTunable: (name: string) => boolean): Calls {
  // Other line ends are reported by themselves, and no word moves to another line or column.
  const own = asOwnScript(script);
  const text = (own ?? script).replace(/\r\n?/g, '\n');
  const places = new Places(text);
  const { steps, fault, oldForm } = parseShell(text);
  const isSound = !fault && !oldForm;
  const { commands, neverRun, cutOff } = trace(steps, isSound);
  const mentions = new ScriptMentions(text, steps, isTunable);
  const reader = new CallReader(places, isTunable);
  const harmlessWordsOf = harmlessWordsIn(commands);
  for (const command of commands) {
    if (isTeeOf(commands[command.order - 1], command)) continue;
    const understood = new Set([
      ...reader.readTool(command),
      ...reader.readAppend(command),
      ...(!isSound && mayBeMisread(command) ? [] : harmlessWordsOf(command)),
    ]);
    for (const word of wordsOf(command)) mentions.judge(word, understood.has(word));
  }
  mentions.excuse([...neverRun]);

  const { calls, queries, systems } = reader;
  // A function's lines are met at each of its calls.
  const appended = [
    ...new Map(reader.appended.map((line) => [`${line.line}:${line.start}:${line.text}`, line])).values(),
  ];
  const unexplained = mentions.unexplained();
  const sourced = commands.flatMap(({ fields }) => (isSourcing(fields) ? fields.slice(1, 2) : []));
  const hasCalls =
    own !== undefined ||
    calls.length + appended.length + reader.unchecked.length > 0 ||
    unexplained.some(({ isMtune }) => !isMtune);
  const notes = unexplained.map((mention) => ({
    span: places.spanOf(mention),
    ...(mention.isMtune ? UNCHECKED.mtune : UNCHECKED.mention(mention.text)),
  }));
  const appendOrders = calls.flatMap(({ tool, order }) => (tool ? [] : order));
  const repeating = commands.find(
    ({ outerCall: outer }) =>
      outer && appendOrders.some((order) => order > outer.order && order < (outer.endOfCall ?? 0)),
  )?.fields[0];
  const all = [
    ...reader.unchecked,
    ...new Map(notes.toReversed().map((note) => [note.span.line, note])).values(),
    ...sourced.map((file) => ({ span: places.spanOf(file.source), ...UNCHECKED.sourced(file.text) })),
    ...(cutOff && hasCalls ? [{ span: places.spanOf(cutOff.source), ...UNCHECKED.limit }] : []),
    ...(repeating ? [{ span: places.spanOf(repeating.source), ...UNCHECKED.recursion }] : []),
    ...(oldForm ? [{ span: places.spanOf(oldForm), ...UNCHECKED.oldShell }] : []),
  ];
  return {
    calls,
    queries,
    appended,
    systems,
    hasCalls,
    isOwn: own !== undefined,
    callsIndirectly: commands.some(
      ({ fields }) => isSourcing(fields) || /^(?:trap|eval)$|[$`]/.test(programOf(fields)),
    ),
    // A tool deletes a line only when it is given -d.
    mayDeleteLines:
      sourced.length > 0 ||
      cutOff !== undefined ||
      unexplained.some(({ text }) => text !== 'idtune') ||
      (all.length > 0 && commands.some(hasDeleteOption)),
    unchecked: withPastedCause(all, text).sort((a, b) => a.span.line - b.span.line),
    fault: fault && { ...places.spanOf(fault), reason: fault.reason },
  };
}
