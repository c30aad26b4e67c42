import type { AssessJob } from '../../model/load/job';
import type { LoadAssessment } from '../../model/load/assessment';
import { formatBytes, MIB } from '../../syntax/size';
import { Configuration } from '../../workspace/configuration';
import type { Layer } from '../../workspace/layer';
import { mergeLayers } from '../../workspace/machine';
import { assessJobOf } from '../../workspace/scenario';
import type { Subject } from '../../workspace/subject';
import { RULE_CODES, RULES } from '..';
import { EVERY_SIZE, intersect, type SizeRange } from '../memory-sizes';
import { isSerious, type Finding, type Problem, type Review, type Rule, type SizeVerdict } from '../rule';
import { invalidConfig, layerProblems } from '../setup/declarations';
import { octalNumber } from '../syntax/numbers';
import { memoryPressure } from '../vm/memory-pressure';
import { whatIf } from '../vm/what-if';
import { checkConfiguration } from './check-configuration';
import { Findings, type Tally } from './findings';
import { Gate } from './gate';
import { surveySizes } from './survey';

export const MOST_FINDINGS = 100_000;

export interface Analysis {
  readonly subject: Subject;
  readonly configuration: Configuration;
  readonly findings: readonly Finding[];
  /** Counts every finding, shown or not. */
  readonly tally: Tally;
  /** A simulation whose result would add to the findings. */
  readonly pendingJob?: AssessJob;
}

export interface AnalysisOptions {
  readonly cap?: number;
  /** The result of a simulation, if it is to hand. The analysis never waits for one. */
  readonly loadOf?: (job: AssessJob) => LoadAssessment | undefined;
}

/** A line that holds at no size has its finding whatever the machine. A fix would have to guess the size. */
function atEverySize({ finding, megabytes }: SizeVerdict): Finding {
  const message = `${finding.message} That is with ${formatBytes(megabytes * MIB)} of memory; the line holds at no size.`;
  return { ...finding, message, fixes: [] };
}

export function analyse(subject: Subject, { cap = MOST_FINDINGS, loadOf }: AnalysisOptions = {}): Analysis {
  const { settings, definitions, formulas, machine } = subject;
  const gate = new Gate(subject);
  const findings = new Findings(cap);
  const report = (rule: Rule, problems: Iterable<Problem> = []): void => {
    for (const problem of problems) {
      // An octal value that is out of range is one mistake, and that message already explains the zero.
      const finding = rule === octalNumber && rangeFaults.has(problem.span) ? undefined : gate.admit(rule, problem);
      if (finding) findings.add(finding, !rule.isAboutWholeFile);
    }
  };

  const { memoryBytes, kernelOverheadBytes } = machine;
  const checked = checkConfiguration(
    new Configuration({ settings, definitions, formulas, memoryBytes, kernelOverheadBytes }),
    subject,
    gate,
  );
  const { configuration } = checked;
  const rangeFaults = new Set(checked.findings.map((finding) => finding.span));
  for (const finding of checked.findings) findings.add(finding);
  const sizeVerdicts =
    memoryBytes === undefined ? surveySizes(configuration, subject, gate, (line) => findings.isFlagged(line)) : [];
  for (const verdict of sizeVerdicts) if (verdict.holds.length === 0) findings.add(atEverySize(verdict));

  const rules = RULES.filter((rule) => gate.isOn(rule));
  for (const rule of rules) report(rule, rule.checkFile?.(subject, RULE_CODES));

  const wantsLoad = subject.document.kind === 'stune' && (gate.isOn(whatIf) || gate.isOn(memoryPressure));
  const job = wantsLoad ? assessJobOf(configuration, machine) : undefined;
  const load = job && loadOf?.(job);
  const review: Review = { subject, configuration, sizeVerdicts, load, isFlagged: (line) => findings.isFlagged(line) };
  for (const rule of rules) report(rule, rule.review?.(review));
  return {
    subject,
    configuration,
    findings: findings.list(),
    tally: findings.tally,
    pendingJob: load ? undefined : job,
  };
}

/** The findings of a tunelens.json or a workload file that is checked by itself. */
export function analyseJson(layer: Layer): Finding[] {
  const { code } = invalidConfig;
  const severity = mergeLayers([layer]).ruleLevels.get(code) ?? invalidConfig.severity;
  return severity === 'off' ? [] : layerProblems(layer, RULE_CODES).map((problem) => ({ ...problem, code, severity }));
}

/** The memory sizes on which the whole file is free of errors and warnings, the simulation aside. */
export function soundSizes(subject: Subject): SizeRange[] {
  // With some size declared, curves outrank the figures that the generated mtune holds for one machine.
  const sized = subject.revise(subject.source, { memory: '256M' });
  const gate = new Gate(sized);
  const { settings, definitions, formulas, machine } = sized;
  const unsized = new Configuration({
    settings,
    definitions,
    formulas,
    kernelOverheadBytes: machine.kernelOverheadBytes,
  });
  const isOwnFault = (rule: Rule, problem: Problem): boolean => {
    const finding = gate.admit(rule, problem);
    return finding !== undefined && isSerious(finding) && finding.path === undefined;
  };
  for (const rule of RULES)
    for (const problem of rule.checkFile?.(sized, RULE_CODES) ?? []) if (isOwnFault(rule, problem)) return [];
  if (checkConfiguration(unsized, sized, gate).findings.some(isSerious)) return [];
  return surveySizes(unsized, sized, gate, () => false).reduce(
    (ranges, { holds }) => intersect(ranges, holds),
    [EVERY_SIZE],
  );
}
