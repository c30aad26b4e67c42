// The fixes that can do no harm, and so need not be tried on the whole file.
import type { Analysis } from '../../analysis/analyse';
import { movesWithMemory } from '../../catalog/curve';
import { LAYOUT_NAMES } from '../../model/boot';
import { RESOURCES } from '../../model/starvation';
import { KERNEL_SPACE_NAMES } from '../../outcome/starvation';
import type { Subject } from '../../resolve/subject';
import type { Fix } from '../../rules/rule';
import { deleteLine, lineAt } from '../../syntax/edits';
import { parseInteger } from '../../syntax/integer';
import { replace, type Edit } from '../../text/positions';

/** The tunables whose values can give another line an error, or starve the kernel. */
const LINKED_NAMES: ReadonlySet<string> = new Set([
  ...LAYOUT_NAMES,
  ...KERNEL_SPACE_NAMES,
  ...RESOURCES.flatMap(({ tunables }) => tunables),
  'MIN_AGEQUANTUM',
  'MAX_AGEQUANTUM',
]);

/** Whether each line of the file is judged alone, so that changing one cannot give another an error. */
function hasIndependentLines({ document, dictionary, machine, settings, isDeclared, script }: Subject): boolean {
  return (
    (isDeclared === true || dictionary.hasOwn) &&
    !script &&
    !document.dialect.formulas &&
    ![...machine.ruleLevels.values()].includes('error') &&
    settings.every(({ earlier }) => !earlier)
  );
}

/** True for a fix that only deletes one such line, or gives it a value that is within its limits. */
export function isSelfContained({ subject, tuning }: Analysis, { edits: [edit, ...others] }: Fix): boolean {
  const setting = subject.settings.find(({ record }) => record.name.line === edit?.range.start.line);
  if (!edit || others.length > 0 || !setting || LINKED_NAMES.has(setting.name) || !hasIndependentLines(subject))
    return false;
  const { record, definition } = setting;
  const line = lineAt(subject.document, record.name);
  if (isSameEdit(edit, deleteLine(line))) return true;

  const value = parseInteger(edit.newText);
  if (!definition || !record.value || value === undefined || !isSameEdit(edit, replace(record.value, edit.newText)))
    return false;
  const hasFixedLimits = tuning.memoryBytes !== undefined || ![definition.min, definition.max].some(movesWithMemory);
  // A longer value could make the line too long.
  return hasFixedLimits && !tuning.breachOf(definition, value) && edit.newText.length <= record.value.text.length;
}

const isSameEdit = (first: Edit, second: Edit): boolean => JSON.stringify(first) === JSON.stringify(second);
