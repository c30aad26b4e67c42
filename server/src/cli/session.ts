import { relative } from 'node:path';
import { analyse, type Analysis } from '../analysis/analyse';
import { checkRefused } from '../analysis/other-formats';
import { realDisk } from '../host/disk';
import { SimulationError, Simulator } from '../host/simulator';
import { steady } from '../host/steady-disk';
import { Workspace } from '../host/workspace';
import type { Layer } from '../machine/layer';
import { recognise, type Recognised, type RefusedFile } from '../resolve/recognise';
import { hasTuningCalls, hasUncheckedCommands } from '../resolve/script/resolve-script';
import type { Subject } from '../resolve/subject';
import type { Finding } from '../rules/rule';
import { hasPackageScriptName, isJsonPath, isPackageFile, kindOfPath, treeRootOf } from '../syntax/paths';
import { PLAIN, type Source } from '../text/encoding';
import { stuneNamed, type Input, stuneAt } from './inputs';
import type { CommonOptions } from './options';
import { progress } from './progress';
import { complain, note, UsageError } from './terminal';

export function displayPath(path: string): string {
  return relative('.', path) || '.';
}

/** One run of a command: its flags, and what it has read. */
export class Session {
  readonly disk = steady(realDisk);
  readonly workspace = new Workspace(this.disk);
  readonly simulator = new Simulator();
  readonly flags: Layer;
  /** The stune that scripts are run on. */
  readonly base?: Input;
  private root?: string;

  constructor(private readonly options: CommonOptions) {
    const { memory, dialect, workload, scale, whatIf, file } = options;
    this.base = file === undefined ? undefined : stuneAt(file, this.disk);
    this.flags = this.declare({ memory, dialect, workload, scale, whatIf: whatIf === false ? false : undefined });
  }

  /** Reads flags, and refuses faulty ones. */
  declare(values: Readonly<Record<string, unknown>>): Layer {
    const layer = this.workspace.declare(values, 'the command line', (field) => `--${field}`);
    const [fault] = layer.faults;
    if (fault)
      throw new UsageError(
        fault.path ? `${displayPath(fault.path)}:${fault.span.line + 1}: ${fault.message}` : fault.message,
      );
    return layer;
  }

  /** Trees are taken one after another, so forgetting the last keeps memory flat over any number of hosts. */
  private enter(root: string): void {
    if (root !== this.root) this.workspace.forgetAll();
    this.root = root;
  }

  /** Why a file cannot be checked, if it cannot. */
  refusalOf(input: Input): RefusedFile | undefined {
    const recognition = this.recognise(input);
    return 'reason' in recognition ? recognition : undefined;
  }

  recognise({ path, piped }: Input): Recognised | RefusedFile {
    if (path !== undefined) this.enter(treeRootOf(path));
    if (!piped) return this.workspace.files.readTunable(path ?? '');
    return 'reason' in piped ? piped : recognise(path, piped.text);
  }

  /** A file that was found and cannot be checked is a finding, not a fault in the arguments. Undefined for any other. */
  findingsInstead(input: Input): Finding[] | undefined {
    const refusal = input.wasFound ? this.refusalOf(input) : undefined;
    if (!refusal) return undefined;
    return refusal.isBystander ? [] : checkRefused(input.path, refusal, this.workspace.ruleLevelsAt(input.path));
  }

  /** Undefined for a file of a driver package that tunes nothing. One that may, and cannot be read, is reported as found. */
  asPackageScript(input: Input): Input | undefined {
    const refusal = this.refusalOf(input);
    if (!refusal?.isScript)
      return refusal && !refusal.isBystander && hasPackageScriptName(input.name)
        ? { ...input, wasFound: true }
        : undefined;
    const { text } = this.read(input);
    // Any project may have a postinstall. Only in a driver's package does one with no tuning call count.
    const isInstaller = hasPackageScriptName(input.name) && input.inPackage?.modules.length;
    return hasTuningCalls(text) || (isInstaller && hasUncheckedCommands(text)) ? input : undefined;
  }

  read({ name, path, piped }: Input): Source {
    if (path !== undefined) this.enter(treeRootOf(path));
    const source = piped ?? this.workspace.files.read(path ?? name);
    if ('reason' in source) throw new UsageError(`${name} ${source.reason}`);
    return source;
  }

  /** A tunable file, and never a script. */
  load(input: Input): Subject {
    const refusal = this.refusalOf(input);
    if (refusal) throw new UsageError(`${input.name} ${refusal.reason}`);
    return this.workspace.load({ path: input.path, source: this.read(input), overrides: [this.flags] });
  }

  /** A tunable file, or a script as run on `base`. With `--file`, a package's definitions join that server's. */
  loadAny(input: Input, base: Input | undefined = this.base): Subject {
    const refusal = this.refusalOf(input);
    if (!refusal?.isScript) {
      if (refusal || !this.base) return this.load(input);
      if (!isPackageFile(input.name))
        throw new UsageError(`--file goes with a script or a driver package, and ${input.name} is neither`);
      const request = { path: input.path, source: this.read(input), overrides: [this.flags] };
      return this.workspace.loadOnServer(request, this.stuneOnly(this.base, this.load(this.base)));
    }
    const source = this.read(input);
    const stune = base && this.stuneOnly(base, this.load(base));
    const subject = this.workspace.loadScript({
      path: input.path,
      source,
      modules: input.inPackage?.modules,
      base: stune && { path: stune.path, source: stune.source },
      overrides: [this.flags],
    });
    // Whoever named this took it for a tunable file.
    if (!subject.script?.hasCalls && kindOfPath(input.name)) throw new UsageError(`${input.name} ${refusal.reason}`);
    return subject;
  }

  private stuneOnly({ name }: Input, subject: Subject): Subject {
    if (subject.document.kind !== 'stune' || isJsonPath(name)) throw new UsageError(`${name} is not a stune file`);
    return subject;
  }

  /** A file with no settings and no tree, for questions about the catalog alone. */
  loadNothing(): Subject {
    return this.workspace.load({ source: { text: '', encoding: PLAIN }, kind: 'stune', overrides: [this.flags] });
  }

  /** For the commands that work on one stune or script. A faulty declaration is pointed out, since it changes the answer. */
  async loadStune(argument: string | Input, base?: Input): Promise<Subject> {
    const input =
      typeof argument === 'string' ? await stuneNamed(argument, this.disk, this.options.stdinFilename) : argument;
    const subject = this.stuneOnly(input, this.loadAny(input, base));
    const { script } = subject;
    if (script?.fault)
      throw new UsageError(
        `${input.name}:${script.fault.line + 1}: the script cannot be parsed here: ${script.fault.reason}`,
      );
    if (script && !script.hasCalls) throw new UsageError(`${input.name} is a script with no tuning call`);
    if (script?.lacksBase) throw new UsageError(`${input.name} is a deploy script, so it needs its server's stune`);
    for (const { span, reason } of script?.unchecked ?? [])
      note(`${input.name}:${span.line + 1}: this command is left out: ${reason}`);
    for (const { path, span, message } of [subject.commentLayer, ...subject.otherLayers].flatMap(
      (layer) => layer.faults,
    )) {
      note(`${path ? displayPath(path) : input.name}:${span.line + 1}: ${message}`);
    }
    return subject;
  }

  /** Completes an analysis with the simulation, if a workload is declared. */
  async underLoad(analysis: Analysis): Promise<Analysis> {
    if (!analysis.pendingJob) return analysis;
    const run = this.simulator.run(analysis.pendingJob, { onProgress: progress.showSimulation });
    await run
      .finally(() => {
        progress.clear();
      })
      .catch((error: unknown) => {
        if (!(error instanceof SimulationError)) throw error;
        complain(error.message);
      });
    return analyse(analysis.subject, { simulated: this.simulator.resultsFor });
  }
}
