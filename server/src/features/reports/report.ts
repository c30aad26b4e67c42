import { basename } from 'node:path';
import { inHumanUnits } from '../../catalog/units';
import { VM_NAMES } from '../../catalog/unixware7/vm';
import type { Comparison } from '../../model/load/job';
import type { Analysis } from '../../rules/engine/analyse';
import { legible } from '../../text/encoding';
import { capitalise } from '../../text/english';
import { MEMORY_CHOICES, memoryChoice, WORKLOAD_CHOICES } from '../editing/choices';
import { describeFigures, spellFigure } from '../reading/facts';
import type { Choice, Controls, Report, ReportProblem, TunableControl } from './report-data';
import { describeTally, machineLabel } from './verdict';
import { bootSections } from './boot-sections';
import { loadSection } from './load-section';

const MOST_PROBLEMS = 20;

function tunableControls({ subject, tuning }: Analysis): TunableControl[] {
  return (tuning.kernel ? VM_NAMES.toSorted() : []).flatMap((name) => {
    const definition = subject.dictionary.find(name);
    if (!definition) return [];
    const setting = subject.settings.find((candidate) => candidate.name === name);
    const value = setting ? setting.value : tuning.effectiveValue(name);
    const human = value === undefined ? undefined : inHumanUnits(value, definition.builtIn);
    const typed = setting?.record.value?.text ?? (value === undefined ? '' : spellFigure(value, definition));
    return {
      name,
      value: legible(typed),
      hint: [human, describeFigures(definition, tuning)].filter(Boolean).join(' · '),
      isSet: setting !== undefined,
    };
  });
}

function control(current: Choice | undefined, choices: readonly Choice[]): Controls['memory'] {
  const isListed = !current || choices.some(({ value }) => value === current.value);
  return { value: current?.value ?? '', choices: isListed ? choices : [current, ...choices] };
}

function problemsOf({ findings }: Analysis): ReportProblem[] {
  return findings.flatMap(({ severity, span, message, path }) => {
    if (severity !== 'error' && severity !== 'warning') return [];
    return path === undefined
      ? { severity, line: span.line + 1, message }
      : { severity, message: `${legible(basename(path))}: ${message}` };
  });
}

/** The what-if view of a stune. `comparison` is absent while the simulation runs, or where it cannot. */
export function buildReport(analysis: Analysis, comparison?: Comparison, trialFaults: readonly string[] = []): Report {
  const { subject, tuning, tally } = analysis;
  const { memoryBytes, workload } = subject.machine;
  return {
    title: legible(basename(subject.path ?? 'stune')),
    machine: machineLabel(subject),
    verdict: capitalise(describeTally(tally)),
    problems: [
      ...trialFaults.map((message): ReportProblem => ({ severity: 'error', message })),
      ...problemsOf(analysis),
    ].slice(0, MOST_PROBLEMS),
    controls: {
      memory: control(memoryBytes === undefined ? undefined : memoryChoice(memoryBytes), MEMORY_CHOICES),
      workload: control(workload && { value: workload.name, label: workload.name }, WORKLOAD_CHOICES),
      tunables: tunableControls(analysis),
    },
    sections: [...(tuning.kernel ? bootSections(tuning.kernel, tuning) : []), loadSection(analysis, comparison)],
  };
}
