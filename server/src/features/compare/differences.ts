// Each thing in which some servers differ, and which server has which value.
import type { Reading } from '../../outcome/health';
import { settingsByKey } from '../../resolve/changed-settings';
import { excerpt } from '../../text/encoding';
import { groupBy } from '../../text/group';
import { formatBytes } from '../../text/size';
import { describeSettingChanges } from '../summary/server';
import type { Server, Value } from './server';

export interface Group {
  readonly value: string;
  readonly servers: readonly Server[];
}

export interface Topic {
  readonly kind: 'machine' | 'setting' | 'pending' | 'health';
  readonly name: string;
  /** The largest first. */
  readonly groups: readonly Group[];
}

export const NOT_MEASURED = 'not measured';

const plain = (text: string): Value => ({ key: text, text });
const size = (bytes?: number): Value => plain(bytes === undefined ? 'not known' : formatBytes(bytes));

const MACHINE: Readonly<Record<string, (server: Server) => Value>> = {
  System: ({ system }) => plain(system),
  Memory: ({ memoryBytes }) => size(memoryBytes),
  Processors: ({ measured }) => plain(String(measured?.processors ?? 'not known')),
  Swap: ({ measured }) => size(measured?.swap),
};

const HEALTH: Readonly<Record<Reading['part'], string>> = {
  memory: 'State of memory',
  swap: 'State of swap',
  processors: 'State of processors',
  table: 'Kernel tables',
};

function healthIn({ health, measured }: Server, part: string): Value {
  const labels = health.filter((reading) => reading.part === part).map(({ label }) => label);
  const isFine = part === 'table' && measured && !measured.missing?.includes('tables');
  const text = labels.join('; ') || (isFine ? 'no overflow was seen' : NOT_MEASURED);
  return { key: text.replace('processor was', 'processors were'), text };
}

function pendingIn({ pending }: Server): Value {
  const changes = pending.toSorted((a, b) => a.name.localeCompare(b.name));
  return {
    key: changes.map(({ name, after }) => `${name}=${after?.value ?? after?.record.value?.text ?? ''}`).join(),
    text: describeSettingChanges(changes, Infinity) || 'nothing',
  };
}

function topicOf(
  kind: Topic['kind'],
  name: string,
  servers: readonly Server[],
  valueOf: (server: Server) => Value,
): Topic {
  const values = servers.map((server) => ({ server, ...valueOf(server) }));
  const groups = [...groupBy(values, ({ key }) => key).values()].map((same) => ({
    value: same[0]?.text ?? '',
    servers: same.map(({ server }) => server),
  }));
  return { kind, name, groups: groups.sort((a, b) => b.servers.length - a.servers.length) };
}

/** A default counts only where every server defines it. Otherwise another system or driver would fill the page. */
function settingNames(servers: readonly Server[]): string[] {
  const set = servers.flatMap(({ running }) => [...settingsByKey(running).keys()]);
  const [first] = servers;
  // An autotuned default differs wherever memory does, which is told once.
  const isAlike = (name: string, { defined, system, memoryBytes }: Server): boolean =>
    system === first?.system && defined.has(name) && (!defined.get(name) || memoryBytes === first.memoryBytes);
  const shared = [...(first?.defined.keys() ?? [])].filter((name) => servers.every((server) => isAlike(name, server)));
  return [...new Set([...set, ...shared])].sort();
}

/** Everything that is compared, whether or not it differs. */
export function topicsOf(servers: readonly Server[]): Topic[] {
  return [
    ...Object.entries(HEALTH).map(([part, name]) =>
      topicOf('health', name, servers, (server) => healthIn(server, part)),
    ),
    ...Object.entries(MACHINE).map(([name, valueOf]) => topicOf('machine', name, servers, valueOf)),
    ...settingNames(servers).map((key) => topicOf('setting', excerpt(key), servers, ({ valueOf }) => valueOf(key))),
    topicOf('pending', 'Changes not running yet', servers, pendingIn),
  ];
}

export const differs = ({ groups }: Topic): boolean => groups.length > 1;
