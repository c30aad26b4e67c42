// What the panel's controls offer, and what they say of the trial.
import type { Analysis } from '../../analysis/analyse';
import { inHumanUnits } from '../../catalog/units';
import type { Machine } from '../../machine/machine';
import type { SwapDevice } from '../../model/workload/schema';
import { isSerious } from '../../rules/rule';
import { legible } from '../../text/encoding';
import { formatBytes, MIB, spellSize } from '../../text/size';
import {
  inheritedMachine,
  MEMORY_CHOICES,
  memoryChoice,
  withOwn,
  WORKLOAD_CHOICES,
  workloadChoice,
} from '../completion/choices';
import { nameOnLine } from '../fixes/harm';
import { describeFigures, spellFigure } from '../hover/facts';
import type { Choice, Controls, MachineControl, TunableControl } from './report-data';
import type { TrialPlan } from './trial';

const MOST_TUNABLES = 2000;
const MOST_FINDINGS_READ = 100;

function scaleChoice(scale: number): Choice {
  return { value: String(scale), label: `× ${scale}` };
}

function swapChoice(devices: readonly SwapDevice[]): Choice {
  const sizes = devices.map(({ size }) => size);
  const labels = sizes.map(formatBytes);
  const areAlike = labels.length > 1 && new Set(labels).size === 1;
  return {
    value: sizes.map(spellSize).join(','),
    label: areAlike ? `${labels.length} × ${labels[0]}` : labels.join(' + ') || 'None',
  };
}

const SCALE_CHOICES = [0.5, 0.75, 1, 1.25, 1.5, 2, 3, 5, 10].map(scaleChoice);
const SWAP_CHOICES = [128, 256, 512, 1024, 2048, 4096].map((megabytes) => swapChoice([{ size: megabytes * MIB }]));

/** The words of the errors and warnings that may be tunables: the name on each one's line, and then those in its message. */
function wordsOfFindings(analysis: Analysis): Set<string> {
  const findings = analysis.findings.filter((finding) => isSerious(finding) && finding.path === undefined);
  return new Set(
    findings
      .slice(0, MOST_FINDINGS_READ)
      .flatMap(({ span, message }) => [nameOnLine(analysis, span.line), ...(message.match(/\w+/g) ?? [])]),
  );
}

function tunableControls(analysis: Analysis): TunableControl[] {
  const { subject, tuning } = analysis;
  const settings = new Map(subject.settings.toReversed().map((setting) => [setting.name, setting]));
  const known = new Set(subject.dictionary.names());
  const named = new Set([...wordsOfFindings(analysis)].filter((word) => known.has(word)));
  const names = new Set([...named, ...[...settings.keys()].sort(), ...[...known].sort()]);
  return [...names].slice(0, MOST_TUNABLES).flatMap((name) => {
    const definition = subject.dictionary.find(name);
    if (!definition) return [];
    const setting = settings.get(name);
    const value = setting ? setting.value : tuning.effectiveValue(name);
    const human = value === undefined ? undefined : inHumanUnits(value, definition.builtIn);
    const typed = setting?.record.value?.text ?? (value === undefined ? '' : spellFigure(value, definition));
    return {
      name,
      value: legible(typed),
      hint: [human, describeFigures(definition, tuning)].filter(Boolean).join(' · '),
      isSet: setting !== undefined,
      isNamed: named.has(name),
      summary: definition.builtIn?.summary ?? '',
    };
  });
}

function objectionsTo({ faults, trial: { values = {} } }: TrialPlan, { subject, findings }: Analysis): string[] {
  const tried = subject.settings.filter(({ name, earlier }) => Object.hasOwn(values, name) && !earlier);
  const triedLines = new Set(tried.map(({ record }) => record.name.line));
  const errors = findings.filter(
    ({ severity, path, span }) => severity === 'error' && path === undefined && triedLines.has(span.line),
  );
  return [...faults, ...errors.map(({ message }) => message)];
}

export function controlsOf(analysis: Analysis, plan: TrialPlan | undefined): Controls {
  const { machine, dictionary } = analysis.subject;
  const machines = [inheritedMachine(analysis.subject), plan?.repaired.subject.machine ?? machine, machine];
  const field = (read: (from: Machine) => Choice | undefined, usual: readonly Choice[]): MachineControl => {
    const [inherited, untried, current] = machines.map(read);
    const choices = withOwn([inherited, untried, current], usual);
    return { value: current?.value ?? '', untried: untried?.value ?? '', choices };
  };
  return {
    memory: field(({ memoryBytes }) => (memoryBytes ? memoryChoice(memoryBytes) : undefined), MEMORY_CHOICES),
    workload: field(({ workload }) => workload && workloadChoice(workload), WORKLOAD_CHOICES),
    scale: field(({ scale = 1 }) => scaleChoice(scale), SCALE_CHOICES),
    swap: field(({ swap = machine.workload?.workload.swap }) => swap && swapChoice(swap), SWAP_CHOICES),
    hasModel: dictionary.hasVmModel,
    tunables: tunableControls(analysis),
    objections: plan ? objectionsTo(plan, analysis) : [],
    changes: plan?.result.changes() ?? [],
  };
}
