import type { VmName } from '../../catalog/unixware7/vm';
import { bootWithout, type Boot } from '../../model/boot';
import {
  bootAtEach,
  changedQuantities,
  changeIn,
  reachOf,
  describeChange,
  influencesOn,
  limitChanges,
  quantitiesOf,
  show,
  sizesNote,
  sizesToShow,
  acrossSizes,
} from '../../model/consequences';
import type { Kernel } from '../../model/kernel';
import { describeEffect } from '../../model/load/wording';
import { Memo } from '../../model/memo';
import { capitalise, joinClauses } from '../../text/english';
import type { Review, Rule } from '../rule';

const MOST_CLAUSES = 3;
const MOST_EFFECTS = 2;
/** Knock-on effects that only restate a change of general memory or of kpgseg. */
const ECHOES: ReadonlySet<string> = new Set([
  'dedicatedMemoryBytes',
  'userLockableBytes',
  'kernelLockableBytes',
  'largeMappingBytes',
]);

/** An edit leaves most lines' notes as they were. */
const notes = new Memo<string, string>();

function limitClause(kernel: Kernel, without: readonly Boot[], booted: readonly Boot[]): string[] {
  const [before, after] = [without[0], booted[0]];
  const changes = before && after && booted.length === 1 ? limitChanges(kernel, before, after) : [];
  const change = changes.find(({ name }) => kernel.settings[name] !== undefined) ?? changes[0];
  return change
    ? [`${change.name}'s limit ${change.after < change.before ? 'falls' : 'rises'} to ${change.after}`]
    : [];
}

function describeNoChange(name: VmName, booted: readonly Boot[]): string {
  const [quantity] = quantitiesOf(name);
  const outcome = quantity && (quantity.lead ?? quantity.phrase)(acrossSizes(booted.map((at) => show(quantity, at))));
  return `this line changes nothing${outcome ? `; with or without it, ${outcome}` : ''}`;
}

function describeLine(name: VmName, kernel: Kernel, booted: readonly Boot[]): string {
  const without = booted.map((at) => bootWithout(name, kernel, at));
  const changed = changedQuantities(without, booted, reachOf(name));
  const direct = changed.filter(({ tunables, id }) => tunables.includes(name) && id !== 'dedicatedMemoryBytes');
  // "Leaves … of general memory" has no subject, so it can only open the sentence.
  direct.sort((a, b) => Number(b.id === 'generalMemoryBytes') - Number(a.id === 'generalMemoryBytes'));
  const knockOn = changed.filter((quantity) => !direct.includes(quantity) && !ECHOES.has(quantity.id));
  const limit = limitClause(kernel, without, booted);
  const shown = [...direct, ...knockOn].slice(0, Math.max(direct.length, MOST_CLAUSES - limit.length));
  const changes = shown.map((quantity) => changeIn(quantity, without, booted));
  const text =
    changes.length > 0 ? joinClauses([...changes.map(describeChange), ...limit]) : describeNoChange(name, booted);
  const namesSizes = changes.length > 0 ? changes.some((change) => change.dependsOnSize) : booted.length > 1;
  return `${capitalise(namesSizes ? `${sizesNote(booted.map((at) => at.memoryBytes))}: ${text}` : text)}.`;
}

function describeLoad({ load, subject }: Review, name: VmName): string {
  const effects = load?.effects[name]?.slice(0, MOST_EFFECTS) ?? [];
  return effects.length > 0
    ? ` Estimate for the ${subject.machine.workload?.name ?? ''} workload: ${effects.map(describeEffect).join(', ')}.`
    : '';
}

export const whatIf: Rule = {
  code: 'what-if',
  severity: 'information',
  summary: 'What this line changes, against its default.',
  explanation:
    'The model boots the file with and without the line. With a workload and memory declared it also simulates both, and ' +
    'adds the differences that exceed the spread between seeds. A line with an error or a warning gets no note. ' +
    'The whatIf setting turns these off.',
  example: {
    wrong: '* tunelens: memory=256M\nLOTSFREEBYTES 25165824\n',
    right: '* tunelens: memory=256M whatIf=off\nLOTSFREEBYTES 25165824\n',
  },
  *review(review) {
    const { tuning } = review;
    const { kernel, memoryBytes } = tuning;
    const { kernelOverheadBytes } = tuning.inputs;
    if (!kernel) return;
    let booted: Boot[] | undefined;
    for (const name of Object.keys(kernel.settings) as VmName[]) {
      const setting = tuning.settingOf(name);
      if (!setting || tuning.isAtDefault(name) || review.isFlagged(setting.record.name.line)) continue;
      const key = `${memoryBytes ?? ''} ${kernelOverheadBytes} ${name} ${influencesOn(name)
        .map((other) => kernel.settings[other])
        .join()}`;
      const note = notes.recall(kernel.figures, key, () => {
        booted ??= bootAtEach(kernel, sizesToShow(memoryBytes), kernelOverheadBytes);
        return describeLine(name, kernel, booted);
      });
      yield { span: setting.record.value ?? setting.record.name, message: note + describeLoad(review, name) };
    }
  },
};
