import type { Analysis } from '../../analysis/analyse';
import { isVmName } from '../../catalog/unixware7/vm';
import {
  bootAtEach,
  changedQuantities,
  changeIn,
  limitChanges,
  sizesToShow,
  type QuantityChange,
  type LimitChange,
} from '../../model/consequences';
import { POLICY_QUANTITIES } from '../../model/policies';
import { DERIVED_QUANTITIES } from '../../model/quantities';
import { type SettingChange, changedSettings } from '../../resolve/changed-settings';
import type { Subject } from '../../resolve/subject';
import { tableBytes } from '../../resolve/table-cost';
import { CONFIG_NAME } from '../../syntax/paths';
import type { Source } from '../../text/encoding';

export interface Difference {
  /** The tunables whose new value depends on how a script runs. They are in no other list. */
  readonly uncertain: readonly string[];
  readonly settings: readonly SettingChange[];
  readonly consequences: readonly QuantityChange[];
  readonly limits: readonly LimitChange[];
  /** The memory that each changed kernel table takes, where it is known. */
  readonly tables: readonly { readonly name: string; readonly before?: number; readonly after: number }[];
  /** The memory sizes that the consequences are for. */
  readonly sizes: readonly number[];
}

/** Compares two stune files. Both are booted on the machine of the second. */
export function difference(oldFile: Analysis, newFile: Analysis): Difference {
  const uncertain = [...new Set([oldFile, newFile].flatMap(({ subject }) => subject.script?.uncertain ?? []))];
  const settings = changedSettings(oldFile.subject.settings, newFile.subject.settings).filter(
    ({ name }) => !uncertain.includes(name),
  );
  const tables = settings.flatMap(({ name }) => {
    const after = tableBytes(newFile.tuning, name);
    return after === undefined ? [] : { name, before: tableBytes(oldFile.tuning, name), after };
  });
  const { memoryBytes, inputs, kernel } = newFile.tuning;
  const sizes = sizesToShow(memoryBytes);
  const oldKernel = oldFile.tuning.kernel;
  // A VM value that is not known would be booted as its default, which could be far from either branch.
  if (!kernel || !oldKernel || uncertain.some(isVmName))
    return { uncertain, settings, tables, consequences: [], limits: [], sizes };
  const [before, after] = [
    bootAtEach(oldKernel, sizes, inputs.kernelOverheadBytes),
    bootAtEach(kernel, sizes, inputs.kernelOverheadBytes),
  ];
  const limits = memoryBytes !== undefined && before[0] && after[0] ? limitChanges(kernel, before[0], after[0]) : [];
  const edited = new Set(settings.map(({ name }) => name));
  const among = [...DERIVED_QUANTITIES, ...POLICY_QUANTITIES.filter(({ id }) => edited.has(id))];
  const consequences = changedQuantities(before, after, among).map((quantity) => changeIn(quantity, before, after));
  return { uncertain, settings, tables, consequences, limits, sizes };
}

/** Another text in a stune's place: in its tree, with its memory and on its system. */
export function onMachineOf(subject: Subject, source: Source): Subject {
  const { machine, document, candidates } = subject;
  const memory = machine.memoryBytes && `${machine.memoryBytes}B`;
  return subject.revise(source, { memory, dialect: candidates.length === 1 ? document.dialect.id : undefined });
}

const hasConfig = ({ otherLayers }: Subject): boolean => otherLayers.some(({ origin }) => origin === CONFIG_NAME);

/** A loose copy of a stune has the defaults and limits of the other file's tree, unless it is for another system. */
export function inTreeOf(other: Subject, file: Subject): Subject {
  const isLoose = !file.dictionary.hasOwn && !hasConfig(file);
  const { dialect } = other.document;
  const fits = file.candidates.length > 1 || file.document.dialect === dialect;
  if (!isLoose || !fits || !other.dictionary.hasOwn || (file.script ?? other.script)) return file;
  const placed = other.revise(file.source);
  return placed.document.dialect === dialect ? placed : other.revise(file.source, { dialect: dialect.id });
}

/** Both in the place of the second, unless only the first has a tunelens.json. A script already runs on the other file. */
export function onOneMachine(oldFile: Subject, newFile: Subject): [Subject, Subject] {
  if (oldFile.script ?? newFile.script) return [oldFile, newFile];
  return hasConfig(oldFile) && !hasConfig(newFile)
    ? [oldFile, onMachineOf(oldFile, newFile.source)]
    : [onMachineOf(newFile, oldFile.source), newFile];
}
