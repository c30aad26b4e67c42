// The commands of a script in the order in which they would run, with a function's commands where it is called.
import { MAX_CALLED_TEXT, MAX_SCRIPT_DEPTH } from '../limits';
import { contentsOf, type CommandStep, type FunctionStep, type Redirect, type ShellWord, type Step } from './steps';
import { outputThrough, redirected, TO_PROGRAM, TO_USER, type Streams } from './streams';
import { nameOf, Variables } from './variables';
import type { Field } from './words';

/** One arm of a fork, which all of its commands share. The numbers only tell arms apart. */
export interface Branch {
  readonly fork: number;
  readonly arm: number;
  /** Its commands may run more than once. */
  readonly isLoop: boolean;
}

/** When a command runs. */
export interface Timing {
  /** Its place among all the commands. */
  readonly order: number;
  /** Empty if it always runs. */
  readonly branches: readonly Branch[];
  /** How many of those stand around the call of its function, and not inside that function. */
  readonly outerBranches: number;
  /** The order of the last `exit`, `return` or `break` that may keep it from running, or -1. */
  readonly lastWayOut: number;
  /** It stands in a function that the script does not call directly. */
  readonly isUncalled: boolean;
}

export interface TracedCommand extends Streams, Timing {
  readonly step: CommandStep;
  readonly fields: readonly Field[];
  /** Where the last `cd` went. */
  readonly directory: string;
  /** Where it calls a function: the order of the first command after that function's own. */
  endOfCall?: number;
  /** Where it calls a function that is already running: the call that started it. */
  outerCall?: TracedCommand;
}

export interface Trace {
  readonly commands: readonly TracedCommand[];
  /** The steps after an `exit` or a `return` that is always reached. */
  readonly neverRun: ReadonlySet<Step>;
  /** The first call of a function that was not followed, because of a limit. */
  readonly cutOff?: Field;
}

interface StepContext extends Streams, Pick<Timing, 'branches' | 'outerBranches' | 'isUncalled'> {
  readonly depth: number;
  /** Those of the function that is running. */
  readonly operands?: Field[];
  readonly isLaterRound?: boolean;
}
type Enclosure = 'shell' | 'function' | 'loop';

/** What each command leaves. */
const WAYS_OUT: ReadonlyMap<string, Enclosure> = new Map([
  ['exit', 'shell'],
  ['return', 'function'],
  ['break', 'loop'],
  ['continue', 'loop'],
]);
/** Of one name, on different branches. Any earlier one counts as a function that is not called. */
const MOST_DEFINITIONS = 8;
/** The commands whose assignments last. */
const KEEPS_ASSIGNMENTS = /^(?:export|readonly|)$/;

/** To pkgadd, 0 is success and 2 a warning, and 10 or 20 more asks for a reboot. With these the installation goes on. */
const SUCCESS: ReadonlySet<number> = new Set([0, 2, 10, 12, 20, 22]);

export const isSourcing = ([first]: readonly Field[]): boolean => first?.text === '.' || first?.text === 'source';

class Tracer implements Trace {
  readonly commands: TracedCommand[] = [];
  readonly neverRun = new Set<Step>();
  cutOff?: Field;
  readonly called = new Set<FunctionStep>();
  readonly defined = new Set<FunctionStep>();
  private readonly functions = new Map<string, FunctionStep[]>();
  private readonly running = new Map<FunctionStep, TracedCommand>();
  private waysOut: Record<Enclosure, number> = { shell: -1, function: -1, loop: -1 };
  /** The words of the commands that a trap runs when the shell ends. */
  private readonly exitTrap: string[] = [];
  private shellOutput = TO_USER;
  private directory = '';
  private forks = 0;
  private calledText = 0;

  /** In a script that does not parse, an `exit` may have lost its `if`, so none is trusted. */
  constructor(
    private readonly variables: Variables,
    private readonly trustsExits: boolean,
  ) {}

  /** Gives back what the steps are sure to leave, if anything. */
  run(steps: readonly Step[], outer: StepContext): Enclosure | undefined {
    const context = { ...outer, depth: outer.depth + 1 };
    for (const [index, step] of steps.entries()) {
      const left = this.runStep(step, context);
      if (!left || !this.trustsExits) continue;
      for (const skipped of steps.slice(index + 1)) this.neverRun.add(skipped);
      return left;
    }
    return undefined;
  }

  /** Runs steps whose variables do not outlast them, and whose ways out of `scopes` end with them. */
  runApart(steps: readonly Step[], context: StepContext, ...scopes: Enclosure[]): void {
    const [forget, before] = [this.variables.mark(), { ...this.waysOut }];
    this.run(steps, context);
    forget();
    for (const scope of scopes) this.waysOut[scope] = before[scope];
  }

  runArms(arms: readonly (readonly Step[])[], context: StepContext, ...scopes: Enclosure[]): void {
    const [fork, isLoop] = [this.forks++, scopes.includes('loop')];
    for (const [arm, steps] of arms.entries())
      this.runApart(steps, { ...context, branches: [...context.branches, { fork, arm, isLoop }] }, ...scopes);
  }

  /** If one round may assign a variable that was known, the next round is read without its value. */
  private runLoop(arms: readonly (readonly Step[])[], context: StepContext): void {
    const { knownCount } = this.variables;
    this.runArms(arms, context, 'loop');
    if (this.variables.knownCount < knownCount && !context.isLaterRound)
      this.runArms(arms, { ...context, isLaterRound: true }, 'loop');
  }

  private runSubshell(steps: readonly Step[], context: StepContext): void {
    const { directory, shellOutput } = this;
    this.runApart(steps, context, 'shell', 'function', 'loop');
    Object.assign(this, { directory, shellOutput });
  }

  private runStep(step: Step, context: StepContext): Enclosure | undefined {
    if (step.kind === 'command') return this.runCommand(step, context);
    // The Bourne shell runs a redirected group in a subshell, so an `exit` in one is not sure to end the script.
    if (step.kind === 'redirected') this.run(step.steps, this.redirect(step.redirects, context));
    else if (step.kind === 'subshell') this.runSubshell(step.steps, context);
    else if (step.kind === 'fork' && step.isLoop) this.runLoop(step.arms, context);
    else if (step.kind === 'fork') this.runArms(step.arms, context);
    else if (step.kind === 'pipeline') this.runPipeline(step.stages, context);
    else this.define(step, context);
    return undefined;
  }

  /** One that is defined on a branch may or may not replace an earlier one. */
  private define(step: FunctionStep, { branches }: StepContext): void {
    const earlier = branches.length > 0 ? (this.functions.get(step.name) ?? []) : [];
    this.functions.set(step.name, [...new Set([...earlier, step])].slice(-MOST_DEFINITIONS));
    this.defined.add(step);
  }

  private runPipeline(stages: readonly (readonly Step[])[], context: StepContext): void {
    const passedOn = outputThrough(stages.at(-1) ?? [], context, this.variables);
    for (const [index, stage] of stages.entries()) {
      const output = [context.output, passedOn][stages.length - 1 - index] ?? TO_PROGRAM;
      this.runSubshell(stage, { ...context, output, input: index === 0 ? context.input : undefined });
    }
  }

  private substitute({ substitutions }: ShellWord, context: StepContext): void {
    if (substitutions.length > 0) this.run(substitutions, { ...context, output: TO_PROGRAM });
  }

  private redirect(redirects: readonly Redirect[], context: StepContext): StepContext {
    for (const { word } of redirects) this.substitute(word, context);
    return redirects.length > 0 ? { ...context, ...redirected(context, redirects, this.variables) } : context;
  }

  private runCommand(step: CommandStep, outer: StepContext): Enclosure | undefined {
    const { variables, commands } = this;
    for (const word of step.words) this.substitute(word, outer);
    const fields = step.words.flatMap((word) => variables.fieldsOf(word));
    for (const { name, value } of step.assignments) {
      this.substitute(value, outer);
      if (KEEPS_ASSIGNMENTS.test(nameOf(step))) variables.assign(name, value);
    }
    const isSentOn = outer.output === TO_USER && this.shellOutput !== TO_USER;
    const shared = isSentOn ? { ...outer, output: this.shellOutput } : outer;
    const context = this.redirect(step.redirects, shared);
    const lastWayOut = Math.max(...Object.values(this.waysOut));
    const { input, output, branches, outerBranches, isUncalled } = context;
    const [directory, order] = [this.directory, commands.length];
    const command = { step, fields, directory, order, lastWayOut, input, output, branches, outerBranches, isUncalled };
    commands.push(command);

    const [name = '', operand] = fields.slice(0, 2).map(({ text }) => text);
    const definitions = this.functions.get(name);
    if (definitions) {
      const inside = { ...context, outerBranches: context.branches.length, operands: fields.slice(1) };
      return this.call(definitions, command, inside);
    }
    if (name === 'set') for (const field of fields.slice(1)) context.operands?.push(field);
    if (name === 'trap' && fields.slice(2).some(({ text }) => /^(?:0|exit)$/i.test(text)))
      this.exitTrap.push(...(operand?.split(/[\s;&|(){}]+/) ?? []));
    if (name === 'cd') this.directory = operand ?? '';
    if (name === 'exec' && operand === undefined) this.shellOutput = context.output;
    // Another program takes the place of the shell.
    else if (name === 'exec') this.waysOut.shell = command.order;
    if (isSourcing(fields)) variables.forgetAllButPaths();
    else variables.forgetAssignedBy(fields, context.operands);
    const left = WAYS_OUT.get(name);
    // An installer that gives up is not the run whose outcome is asked for.
    const isFailure = name === 'exit' && /^[1-9]\d*$/.test(operand ?? '') && !SUCCESS.has(Number(operand) % 256);
    if (left && (!isFailure || this.mayExit(this.exitTrap)))
      this.waysOut[left === 'loop' && operand ? 'function' : left] = command.order;
    // Outside a function or a loop, some shells take the others for a mistake and go on.
    return left === 'shell' || (left === 'function' && this.running.size > 0) ? left : undefined;
  }

  /** An `exit` in a trap replaces the status, so it can turn a failure into a success. */
  private mayExit(words: readonly string[], seen = new Set<string>()): boolean {
    return words.some((word) => {
      if (word === 'exit') return true;
      if (seen.has(word)) return false;
      seen.add(word);
      const { steps } = contentsOf(this.functions.get(word)?.flatMap(({ body }) => body) ?? []);
      return this.mayExit(steps.filter((step) => step.kind === 'command').map(nameOf), seen);
    });
  }

  private call(
    definitions: readonly FunctionStep[],
    command: TracedCommand,
    context: StepContext,
  ): Enclosure | undefined {
    command.outerCall = definitions.map((definition) => this.running.get(definition)).find(Boolean);
    if (command.outerCall) return undefined;
    if (this.calledText > MAX_CALLED_TEXT || context.depth > MAX_SCRIPT_DEPTH) {
      this.cutOff ??= command.fields[0];
      return undefined;
    }
    const [forget, before] = [this.variables.mark(), this.waysOut.function];
    for (const definition of definitions) {
      this.running.set(definition, command);
      this.called.add(definition);
      this.calledText += definition.length;
    }
    const bodies = definitions.map(({ body }) => body);
    if (bodies.length > 1) this.runArms(bodies, context);
    const left = bodies.length > 1 ? undefined : this.run(bodies.flat(), context);
    for (const definition of definitions) this.running.delete(definition);
    // A `return` on a branch may have skipped an assignment.
    if (left !== 'function' && this.waysOut.function !== before) forget();
    this.waysOut.function = before;
    command.endOfCall = this.commands.length;
    return left === 'shell' ? left : undefined;
  }
}

export function trace(steps: readonly Step[], isSound: boolean): Trace {
  const commands = contentsOf(steps).steps.filter((step) => step.kind === 'command');
  const tracer = new Tracer(new Variables(commands), isSound);
  const top: StepContext = { output: TO_USER, branches: [], outerBranches: 0, isUncalled: false, depth: 0 };
  tracer.run(steps, top);
  // A trap, a variable or another script may call the rest. The last comes first, since it tends to call the others.
  const waiting = [...tracer.defined];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (tracer.called.has(next)) continue;
    tracer.defined.clear();
    tracer.runArms([next.body], { ...top, isUncalled: true }, 'shell', 'function');
    for (const inner of tracer.defined) waiting.push(inner);
  }
  return tracer;
}
