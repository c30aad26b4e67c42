// What a report was made from, for a reader who has only the report: the file's settings and the workload.
import type { Analysis } from '../../analysis/analyse';
import { movesWithMemory } from '../../catalog/curve';
import { describeValue } from '../../catalog/units';
import { scaledWorkload } from '../../model/simulation/scenario';
import type { Definition } from '../../resolve/definition';
import { declaredScenario } from '../../resolve/scenario';
import type { Setting } from '../../resolve/setting';
import { tuningOf } from '../../resolve/subject';
import type { Tuning } from '../../resolve/tuning';
import { excerpt } from '../../text/encoding';
import { countOf, listOf } from '../../text/english';
import { formatBytes } from '../../text/size';
import { automaticDefault, describeTypedValue, spellFigure } from '../hover/facts';
import type { ListedLine } from './report-data';
import { Revision } from './revision';

const MOST_LISTED = 500;
const MOST_GROUPS = 10;
const LONGEST_TEXT = 200;
const LONGEST_DESCRIPTION = 2000;

function describeDefault(definition: Definition | undefined, tuning: Tuning): string {
  if (!definition) return 'not known';
  const value = tuning.defaultOf(definition);
  if (value !== undefined)
    return (
      automaticDefault(definition, tuning) ?? describeValue(value, definition.builtIn, spellFigure(value, definition))
    );
  if (definition.defaultText) return excerpt(definition.defaultText);
  return movesWithMemory(definition.default) ? 'depends on memory size' : 'not known';
}

function describeSetting({ name, record, definition, value }: Setting, tuning: Tuning): Omit<ListedLine, 'line'> {
  return {
    label: excerpt(name),
    meaning: definition?.builtIn?.summary,
    value: describeTypedValue(value, record.value?.text ?? '', definition),
    baseline: describeDefault(definition, tuning),
    isSame: value !== undefined && definition !== undefined && value === tuning.defaultOf(definition),
  };
}

/** The settings, and the `linked` lines that problems stand on. Those count from 0. */
export function listedLines(
  { subject }: Analysis,
  linked: readonly number[],
  { fileLineOf } = new Revision(subject),
): ListedLine[] {
  // Dedicated memory moves autotuned defaults, so the file's own tuning would give other figures.
  const defaults = tuningOf({ ...subject, settings: [] }, subject.machine.memoryBytes);
  const settingAt = new Map(subject.settings.map((setting) => [setting.record.name.line, setting]));
  const indexes = new Set([...[...settingAt.keys()].slice(0, MOST_LISTED), ...linked]);
  return [...indexes]
    .sort((a, b) => a - b)
    .map((index) => {
      const inFile = fileLineOf(index);
      const line = inFile === undefined ? undefined : inFile + 1;
      const setting = settingAt.get(index);
      if (setting) return { line, ...describeSetting(setting, defaults) };
      const text = subject.document.lines[index]?.text ?? '';
      return { line, label: excerpt(text, LONGEST_TEXT), value: '', baseline: '', isSame: true };
    });
}

export function unlistedSettings({ subject }: Analysis, listed: readonly ListedLine[]): number {
  return subject.settings.length - listed.filter(({ baseline }) => baseline !== '').length;
}

/** The declared workload at its scale, a sentence for each part. */
export function describeWorkload({ subject, tuning }: Analysis): string[] {
  const scenario = declaredScenario(tuning, subject.machine);
  const workload = scenario ? scaledWorkload(scenario) : subject.machine.workload?.workload;
  if (!workload) return [];
  const { description, cpus, processes, sharedMemory, fileIo } = workload;
  const total = (sizes: readonly { size: number }[]): string =>
    formatBytes(sizes.reduce((sum, { size }) => sum + size, 0));
  const groups = processes
    .slice(0, MOST_GROUPS)
    .map(({ name, count, size }) => `${excerpt(name)} (${count} × ${formatBytes(size)})`);
  if (processes.length > MOST_GROUPS) groups.push(countOf(processes.length - MOST_GROUPS, 'more group'));
  const swap = subject.machine.swap ?? workload.swap;
  const sentences = [
    description && excerpt(description, LONGEST_DESCRIPTION),
    `It runs these processes on ${countOf(cpus, 'processor')}: ${listOf(groups, 'and')}.`,
    sharedMemory.length > 0 &&
      `It uses ${total(sharedMemory)} of shared memory, in ${countOf(sharedMemory.length, 'segment')}.`,
    fileIo &&
      `It uses ${formatBytes(fileIo.data)} of files, and reads or writes ${formatBytes(fileIo.perSecond)} of them each second.`,
    swap && `The machine has ${total(swap)} of swap, on ${countOf(swap.length, 'device')}.`,
  ];
  return sentences.flatMap((sentence) => sentence || []);
}
