// From a tuning script to a Subject: the stune that running it would leave.
import { dirname, join } from 'node:path';
import { systemsThatHave } from '../../catalog';
import { readCommentLayer } from '../../machine/comment-layer';
import { readValueLayer } from '../../machine/layer';
import { DIALECTS } from '../../syntax/dialect';
import { readDirectives } from '../../syntax/directive';
import { findCalls, type Call, type Calls } from '../../syntax/script/calls';
import { mayTune } from '../../syntax/script/may-tune';
import type { UncheckedCall } from '../../syntax/script/unchecked';
import { onePerPlace } from '../../syntax/script/words';
import { PLAIN, type Source } from '../../text/encoding';
import { groupBy } from '../../text/group';
import type { Dictionary } from '../dictionary';
import { evidenceInCommands, evidenceInNames, type Evidence } from '../evidence';
import { withPackageOf } from '../package';
import { resolveSubject, type Request, type Surroundings } from '../resolve';
import { formulasOf, readSettings } from '../setting';
import type { Subject } from '../subject';
import { scriptDocument } from './document';
import { whyOptionsMayFail } from './idtune';
import { withLimitsOf } from './limits';
import { settingsLeftBy } from './settings';

export interface ScriptRequest extends Pick<Request, 'path' | 'source' | 'overrides' | 'fallback'> {
  readonly shell?: unknown;
  /** The folders with the definitions of its package, where a search has found them. */
  readonly modules?: readonly string[];
  /** The stune that the script is run on. Without one, it is run on the defaults. */
  readonly base?: Pick<Request, 'path' | 'source'>;
}

const NO_SETTINGS: Source = { text: '', encoding: PLAIN };

/** A portable installer has the commands of several systems, and then only the names can tell. */
function evidenceInCalls({ calls, systems }: Calls, baseNames: readonly string[]): Evidence {
  const names = [...calls.map(({ name }) => name.text), ...baseNames];
  const byNames = evidenceInNames(names);
  const told = (systems[0] ?? []).filter((id) => systems.every((others) => others.includes(id)));
  if (told.length === 0) return byNames;
  const fitting = told.filter((id) => byNames.systems.includes(id));
  const isMostlyTold = calls.filter((call) => call.systems).length * 2 > calls.length;
  return isMostlyTold || fitting.length > 0 ? evidenceInCommands(isMostlyTold ? told : fitting, names) : byNames;
}

function whyNotHere({ tool, systems, name }: Call, { dialect, catalog }: Dictionary): UncheckedCall[] {
  const [system] = systems ?? [];
  if (!tool || (systems ? systems.includes(dialect.id) : catalog.idtune)) return [];
  const reason = system
    ? `this use of ${tool} is for ${DIALECTS[system].title}, not ${dialect.title}`
    : `${dialect.title} has no ${tool}`;
  return [{ span: name, reason, remedy: 'To check it, declare the system that it is for.' }];
}

/** The machine before the script runs. */
function resolveBase(request: ScriptRequest, found: Calls, surroundings: Surroundings): Subject {
  const { path, overrides, fallback } = request;
  const file = request.base ?? { path: path && join(dirname(path), 'stune'), source: NO_SETTINGS };
  const installed = withPackageOf(path, request.base?.path, surroundings, request.modules);
  const resolve = (evidence?: Evidence): Subject =>
    resolveSubject({ ...file, kind: 'stune', overrides, fallback, evidence }, installed);
  const alone = resolve();
  return alone.candidates.length === 1
    ? alone
    : resolve(
        evidenceInCalls(
          found,
          alone.settings.map(({ name }) => name),
        ),
      );
}

function resolveCalls(request: ScriptRequest, found: Calls, surroundings: Surroundings): Subject {
  const { path, source, overrides = [] } = request;
  const layerSource = { directory: path && dirname(path), read: surroundings.read };
  const directives = readDirectives(source.text);
  const commentLayer = readCommentLayer(directives, layerSource);
  // The script's comments hold for the stune too, but their faults are the script's.
  const declared = { ...commentLayer, faults: [] };
  const base = resolveBase({ ...request, overrides: [...overrides, declared] }, found, surroundings);

  const foreign = found.calls.map((call) => whyNotHere(call, base.dictionary));
  // A deploy script refuses to run on the defaults, so it is not checked against them.
  const lacksBase = found.isOwn && found.calls.length > 0 && !request.base;
  const calls = found.calls.filter((_call, index) => foreign[index]?.length === 0 && !lacksBase);
  const dictionary = withLimitsOf(calls, base.dictionary);
  const outcome = settingsLeftBy({ ...found, calls }, base);
  const failingQueries = found.queries.flatMap(({ tool, word, options }) => {
    const explanation = tool === 'idtune' && whyOptionsMayFail(options, base.dictionary);
    return explanation ? { span: word, ...explanation } : [];
  });
  const unchecked = [...outcome.unchecked, ...found.unchecked, ...foreign.flat(), ...failingQueries];
  const laidOut = scriptDocument(source.text, outcome, base);
  const { document, lineCount } = laidOut;
  const formulas = formulasOf(document, dictionary);
  return {
    ...base,
    path,
    source,
    document,
    directives: [...directives, ...laidOut.directives],
    commentLayer,
    dictionary,
    formulas,
    settings: readSettings(document, dictionary, formulas),
    script: {
      lineCount,
      replaced: outcome.replaced,
      uncertain: outcome.uncertain,
      guarded: outcome.guarded,
      appended: groupBy(found.appended, ({ line }) => line),
      repeats: outcome.repeats,
      fault: found.fault,
      unchecked: onePerPlace(unchecked, ({ span }) => span),
      hasCalls: found.hasCalls,
      lacksBase,
      base: request.base && base,
    },
    runningStune: () => undefined,
    // A script is never rewritten, so only the machine can be revised.
    revise: (_source, overruled = {}) =>
      resolveCalls(
        { ...request, overrides: [readValueLayer(overruled, { ...layerSource, origin: 'the trial' }), ...overrides] },
        found,
        surroundings,
      ),
  };
}

const callsIn = (text: string): Calls => findCalls(text, (name) => systemsThatHave(name).length > 0);

export const hasTuningCalls = (text: string): boolean => mayTune(text) && callsIn(text).hasCalls;

/** A script with no call may still source a file, or change mtune. */
export const hasUncheckedCommands = (text: string): boolean => callsIn(text).unchecked.length > 0;

export function resolveScript(request: ScriptRequest, surroundings: Surroundings): Subject {
  return resolveCalls(request, callsIn(request.source.text), surroundings);
}
