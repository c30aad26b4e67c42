// Picks the tuning calls out of a script, and owns up to whatever else may tune the kernel.
import type { Span } from '../../text/positions';
import { readCommand, type Change, type Command } from '../command';
import type { DialectId } from '../dialect';
import { isKernelStune, linesPrintedBy, programOf } from './appends';
import { harmlessWordsIn, isSilent } from './harmless';
import { ScriptMentions } from './mentions';
import { parseShell } from './parse';
import type { ShellWord } from './steps';
import { isSourcing, trace, type Timing, type TracedCommand } from './trace';
import { whyUnchecked, isComputed, UNCHECKED, withPastedCause, type UncheckedCall } from './unchecked';
import { Places, type Word } from './words';

/** One change that a script makes. Its name is literal, and its value may not be. */
export interface Call extends Change<Word>, Timing {
  /** Absent for a line that is appended to stune. */
  readonly tool?: string;
  readonly systems?: readonly DialectId[];
}

export interface ScriptFault extends Span {
  /** A clause with no capital or full stop. */
  readonly reason: string;
}

export interface Calls {
  readonly calls: readonly Call[];
  readonly unchecked: readonly UncheckedCall[];
  /** For each command that only some systems have, rebuilds included, those systems. */
  readonly systems: readonly (readonly DialectId[])[];
  /** Whether anything in it tunes or may tune. A sourced file or a change to mtune alone does not count. */
  readonly hasCalls: boolean;
  /** Whether a trap, a variable or a sourced file could call a function that the script does not call directly. */
  readonly callsIndirectly: boolean;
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
    const { tool, word, systems, changes, isInteractive } = command;
    if (tool === 'configure' && !isKernelConfigure(command, directory, this.isTunable))
      return fields.some(({ text }) => text.startsWith('--')) ? [word.source] : [];
    if (systems) this.systems.push(systems);
    if (isInteractive) this.unchecked.push({ span: word, ...UNCHECKED.interactive });
    for (const change of changes) this.add(change, traced, { tool, systems });
    return [word.source];
  }

  readAppend(traced: TracedCommand): ShellWord[] {
    const { output, directory, endOfCall } = traced;
    if (output.kind !== 'file' || !output.isAppend || !isKernelStune(output.path, directory)) return [];
    // The commands of a function are read one by one.
    const lines = isSilent(traced) || endOfCall ? [] : linesPrintedBy(traced);
    for (const { name, value } of lines ?? [])
      this.add({ name: this.places.wordOf(name), value: value && this.places.wordOf(value), effect: 'set' }, traced);
    if (!lines) return [];
    const printed = endOfCall ? [] : [...traced.fields, ...(traced.input ? [traced.input.field] : [])];
    return [output.path, ...printed].map(({ source }) => source);
  }

  private add(change: Change<Word>, traced: Timing, by?: Pick<Call, 'tool' | 'systems'>): void {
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

export function findCalls(script: string, isTunable: (name: string) => boolean): Calls {
  // Other line ends are reported by themselves, and no word moves to another line or column.
  const text = script.replace(/\r\n?/g, '\n');
  const places = new Places(text);
  const { steps, fault } = parseShell(text);
  const { commands, neverRun, cutOff } = trace(steps, !fault);
  const mentions = new ScriptMentions(text, steps, isTunable);
  const reader = new CallReader(places, isTunable);
  const harmlessWordsOf = harmlessWordsIn(commands);
  for (const command of commands) {
    if (isTeeOf(commands[command.order - 1], command)) continue;
    const understood = new Set([
      ...reader.readTool(command),
      ...reader.readAppend(command),
      ...(fault && mayBeMisread(command) ? [] : harmlessWordsOf(command)),
    ]);
    for (const word of wordsOf(command)) mentions.judge(word, understood.has(word));
  }
  mentions.excuse([...neverRun]);

  const { calls, systems } = reader;
  const unexplained = mentions.unexplained();
  const sourced = commands.flatMap(({ fields }) => (isSourcing(fields) ? fields.slice(1, 2) : []));
  const hasCalls = calls.length + reader.unchecked.length > 0 || unexplained.some(({ isMtune }) => !isMtune);
  const notes = (hasCalls ? unexplained : []).map((mention) => ({
    span: places.spanOf(mention),
    ...(mention.isMtune ? UNCHECKED.mtune : UNCHECKED.mention(mention.text)),
  }));
  const all = [
    ...reader.unchecked,
    ...new Map(notes.toReversed().map((note) => [note.span.line, note])).values(),
    ...sourced.map((file) => ({ span: places.spanOf(file.source), ...UNCHECKED.sourced(file.text) })),
    ...(cutOff && hasCalls ? [{ span: places.spanOf(cutOff.source), ...UNCHECKED.limit }] : []),
  ];
  const faultEnd = fault && fault.pos + text.slice(fault.pos).search(/\s|$/);
  return {
    calls,
    systems,
    hasCalls,
    callsIndirectly: commands.some(
      ({ fields }) => isSourcing(fields) || /^(?:trap|eval)$|[$`]/.test(programOf(fields)),
    ),
    unchecked: withPastedCause(all, text).sort((a, b) => a.span.line - b.span.line),
    fault: fault && {
      ...places.spanOf({ pos: Math.min(fault.pos, text.trimEnd().length), end: faultEnd ?? 0 }),
      reason: fault.reason,
    },
  };
}
