import type { VmName } from '../../catalog/unixware7/vm';
import { boot } from '../../model/boot';
import { influencesOn } from '../../model/consequences';
import { describeLine, otherSide, type LineNote } from '../../model/line-note';
import { Memo, once } from '../../model/memo';
import { EXAMPLE_MEGABYTES } from '../../model/memory-sizes';
import { describeEffect } from '../../outcome/metrics';
import { workloadPhrase } from '../../resolve/workload-phrase';
import { plainNameOf, RUNNING_STUNE_NAME } from '../../syntax/paths';
import { capitalise } from '../../text/english';
import { MIB } from '../../text/size';
import type { Rule, RuleContext } from '../rule';

const LONGEST_NOTE = 200;
/** With no memory declared, all of a file's notes are for one size: the first of these on which the file works. */
const EXAMPLE_SIZES = [EXAMPLE_MEGABYTES, 256, 64, 4096, 16384, 65536];

/** An edit leaves most lines' notes as they were. */
const notes = new Memo<string, LineNote>();

/** The declared size, or else the examples, starting with those on which the file has no finding. */
function sizesToTry({ tuning, sizeLimits = [] }: RuleContext): number[] {
  if (tuning.memoryBytes !== undefined) return [tuning.memoryBytes];
  const isSound = (size: number): boolean =>
    sizeLimits.every(({ holds }) => holds.some(({ from, to }) => from <= size && size <= to));
  return EXAMPLE_SIZES.toSorted((a, b) => Number(isSound(b)) - Number(isSound(a))).map((size) => size * MIB);
}

/** The largest effect under load. */
function describeLoad({ outcome, subject }: RuleContext, name: VmName, isOnlyChange: boolean): string | undefined {
  const [effect] = outcome?.assessment?.effects[name] ?? [];
  return effect && `estimate for ${workloadPhrase(subject)}: ${describeEffect(effect, otherSide(isOnlyChange))}`;
}

const nextSentence = (fact: string | undefined): string => (fact ? ` ${capitalise(fact)}.` : '');

function compose({ main, knockOn }: LineNote, underLoad: string | undefined): string {
  const [first, last] = [`${capitalise(main)}.`, nextSentence(underLoad)];
  const whole = first + nextSentence(knockOn) + last;
  return whole.length <= LONGEST_NOTE ? whole : first + last;
}

export const whatIf: Rule = {
  code: 'what-if',
  severity: 'information',
  scope: 'machine',
  summary: 'A note that says what this line changes.',
  explanation:
    'The note compares the file with and without the line, and names what moves by 3% or more. If a workload and ' +
    'memory are declared, it adds the largest simulated effect, unless the file wrecks the workload. ' +
    'A line that has another finding gets no note, and ' +
    'nor does stune.current. The whatIf setting turns these notes off.',
  example: {
    wrong: '* tunelens: memory=256M\nLOTSFREEBYTES 25165824\n',
    right: '* tunelens: memory=256M whatIf=off\nLOTSFREEBYTES 25165824\n',
  },
  *check(context) {
    const { tuning, subject } = context;
    const { kernel, memoryBytes } = tuning;
    const { kernelOverheadBytes } = tuning.inputs;
    if (!kernel || plainNameOf(subject.path ?? '') === RUNNING_STUNE_NAME) return;
    const changed = (Object.keys(kernel.settings) as VmName[]).filter((name) => !tuning.isAtDefault(name));
    const sizes = sizesToTry(context);
    const machine = `${memoryBytes ?? `any of ${sizes.join()}`} ${kernelOverheadBytes}`;
    const boots = sizes.map((size) => once(() => boot(kernel, size, kernelOverheadBytes)));
    for (const name of changed) {
      const setting = tuning.settingOf(name);
      if (!setting) continue;
      const influences = influencesOn(name).map((other) => kernel.settings[other]);
      const note = notes.recall(kernel.figures, `${machine} ${name} ${influences.join()}`, () =>
        describeLine(name, kernel, boots, memoryBytes !== undefined),
      );
      yield {
        span: setting.record.value ?? setting.record.name,
        message: compose(note, describeLoad(context, name, changed.length === 1)),
      };
    }
  },
};
