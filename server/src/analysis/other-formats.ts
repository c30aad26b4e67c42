// The findings of files that are not read as tunable files.
import type { Layer } from '../machine/layer';
import { mergeLayers, type Machine } from '../machine/machine';
import type { RefusedFile } from '../resolve/recognise';
import { RULE_CODES } from '../rules';
import type { Finding } from '../rules/rule';
import { describeUnreadable, invalidConfig, layerProblems, unreadableFile } from '../rules/setup/declarations';
import { kindOfPath } from '../syntax/paths';
import { findingOf } from './run-rules';
import { atLevels } from './select';

/** For a tunelens.json or a workload file that is checked by itself. */
export function checkJson(layer: Layer): Finding[] {
  const { ruleLevels } = mergeLayers([layer]);
  const findings = layerProblems(layer, RULE_CODES).map((problem) => findingOf(invalidConfig, problem));
  return atLevels(findings, ruleLevels);
}

/** The one finding of a file that could not be checked at all. */
export function checkRefused(path: string | undefined, refusal: RefusedFile, levels: Machine['ruleLevels']): Finding[] {
  const isStune = path !== undefined && kindOfPath(path) === 'stune';
  const severity = refusal.isBystander ? 'information' : isStune ? 'error' : undefined;
  return atLevels(
    [findingOf(unreadableFile, { ...describeUnreadable({ path, reason: refusal.reason }), severity })],
    levels,
  );
}
