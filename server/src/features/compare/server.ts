// What `compare` knows of one server. It needs no rule and no simulation.
import { describeValue } from '../../catalog/units';
import type { MeasuredServer } from '../../model/measured/schema';
import type { InUse } from '../../model/workload/in-use';
import { healthOf, type Reading } from '../../outcome/health';
import {
  meaningOf,
  pendingChanges,
  runningSettings,
  settingsByKey,
  type SettingChange,
} from '../../resolve/changed-settings';
import type { Setting } from '../../resolve/setting';
import { tuningOf, type Subject } from '../../resolve/subject';
import { IMPORTED_STUNE_NAME, RUNNING_STUNE_NAME } from '../../syntax/paths';
import { excerpt } from '../../text/encoding';
import { systemTitle } from '../summary/machine';
import { describeSettingValue } from '../summary/server';

export interface Value {
  /** Equal for values that mean the same, however they are written. */
  readonly key: string;
  readonly text: string;
}

export interface Server {
  readonly folder: string;
  readonly system: string;
  readonly memoryBytes?: number;
  readonly measured?: MeasuredServer;
  readonly inUse?: InUse;
  readonly health: readonly Reading[];
  /** The system keeps a record of what its kernel was built from. Without one, `running` is its stune. */
  readonly hasRecord: boolean;
  readonly running: readonly Setting[];
  /** Its stune, as the server had it. */
  readonly imported: readonly Setting[];
  /** What the folder's stune has, and `running` has not. */
  readonly pending: readonly SettingChange[];
  /** The tunables that its own files define, and whether each is autotuned. */
  readonly defined: ReadonlyMap<string, boolean>;
  /** What a tunable is in its kernel, whether by a line or by default. */
  readonly valueOf: (key: string) => Value;
}

export function serverOf(folder: string, subject: Subject): Server {
  const { machine, dictionary, candidates } = subject;
  const { server: measured, inUse } = machine;
  const memoryBytes = measured?.memory ?? machine.memoryBytes;
  const running = runningSettings(subject) ?? subject.settings;
  const byKey = settingsByKey(running);
  const defaults = tuningOf({ ...subject, settings: [] }, memoryBytes);
  const valueOf = (key: string): Value => {
    const [setting, definition] = [byKey.get(key), dictionary.find(key)];
    if (setting) return { key: String(setting.value ?? meaningOf(setting)), text: describeSettingValue(setting) };
    const fallback = definition && (defaults.defaultOf(definition) ?? definition.defaultText);
    if (fallback === undefined) return { key: '', text: 'not set' };
    const text =
      typeof fallback === 'string' ? excerpt(fallback) : describeValue(fallback, definition?.builtIn, String(fallback));
    return { key: String(fallback), text: `${text} by default` };
  };
  const names = dictionary.hasOwn ? dictionary.names() : [];
  return {
    folder,
    system: candidates.length > 1 ? 'not declared' : systemTitle(subject),
    memoryBytes,
    measured,
    inUse,
    health: healthOf(subject),
    hasRecord: subject.settingsBeside(RUNNING_STUNE_NAME) !== undefined,
    running,
    imported: subject.settingsBeside(IMPORTED_STUNE_NAME) ?? subject.settings,
    pending: pendingChanges(subject),
    defined: new Map(names.map((name) => [name, dictionary.find(name)?.isAutotuned === true])),
    valueOf,
  };
}
