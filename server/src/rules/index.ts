import { generatedLine } from './definitions/generated-line';
import { invalidCurve } from './definitions/invalid-curve';
import { defaultOutOfRange, invalidRange } from './definitions/ranges';
import { duplicateParameter } from './names/duplicate-parameter';
import { obsoleteParameter } from './names/obsolete-parameter';
import { unknownParameter } from './names/unknown-parameter';
import { unusedParameter } from './names/unused-parameter';
import type { Rule } from './rule';
import { invalidScript, uncheckedCall } from './scripts/calls';
import { invalidConfig, invalidDirective, unreadableFile } from './setup/declarations';
import { dialectConflict } from './setup/dialect-conflict';
import { tooManyFindings } from './setup/too-many-findings';
import { indentedRecord, whitespaceLine } from './syntax/blanks';
import { commentedCommand, commentMarker, trailingComment } from './syntax/comments';
import { fieldCount } from './syntax/field-count';
import { lineTooLong, nameTooLong } from './syntax/lengths';
import { invalidFormula, invalidNumber, octalNumber } from './syntax/numbers';
import { pastedText } from './syntax/pasted-text';
import { fileEncoding, finalNewline, lineEndings, strayCharacter } from './syntax/saving';
import { needsDialect } from './undeclared/needs-dialect';
import { needsMemory } from './undeclared/needs-memory';
import { exceedsMemory } from './values/exceeds-memory';
import { negativeValue } from './values/negative-value';
import { outOfRange } from './values/out-of-range';
import { relatedLimits, softAboveHard } from './values/relations';
import { ageQuantumOrder } from './vm/age-quantum-order';
import { generalMemorySafetyNet, idleMemory, unusedDedicatedMemory } from './vm/dedicated-memory';
import { kernelSpaceExhausted } from './vm/kernel-space-exhausted';
import { busyProcessors } from './vm/measured';
import { memoryPressure } from './vm/memory-pressure';
import { pseExceedsKmem, pseRounded } from './vm/pse';
import { reservesExceedMemory, riskySetting } from './vm/reserves';
import { starvedResource } from './vm/starved-resource';
import { maskedSetting, thresholdOrder } from './vm/thresholds';
import { whatIf } from './vm/what-if';
import { workloadLimit } from './vm/workload-limit';

/** Of two equally grave findings with one cause, that of the rule that is listed first is shown. See overlaps.ts. */
export const RULES: readonly Rule[] = [
  fileEncoding,
  lineEndings,
  strayCharacter,
  finalNewline,
  pastedText,
  fieldCount,
  trailingComment,
  commentMarker,
  commentedCommand,
  whitespaceLine,
  indentedRecord,
  lineTooLong,
  nameTooLong,
  invalidNumber,
  invalidFormula,
  needsDialect,
  needsMemory,
  unknownParameter,
  obsoleteParameter,
  duplicateParameter,
  unusedParameter,
  invalidRange,
  defaultOutOfRange,
  invalidCurve,
  generatedLine,
  outOfRange,
  octalNumber,
  negativeValue,
  exceedsMemory,
  ageQuantumOrder,
  kernelSpaceExhausted,
  starvedResource,
  reservesExceedMemory,
  workloadLimit,
  memoryPressure,
  busyProcessors,
  pseExceedsKmem,
  pseRounded,
  unusedDedicatedMemory,
  generalMemorySafetyNet,
  thresholdOrder,
  maskedSetting,
  softAboveHard,
  relatedLimits,
  riskySetting,
  idleMemory,
  whatIf,
  invalidScript,
  uncheckedCall,
  invalidDirective,
  invalidConfig,
  dialectConflict,
  unreadableFile,
  tooManyFindings,
];

export const RULE_CODES: readonly string[] = RULES.map((rule) => rule.code);

export function findRule(code: string): Rule | undefined {
  return RULES[RULE_CODES.indexOf(code)];
}
