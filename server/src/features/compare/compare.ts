// The comparison of servers, as a page and as data.
import { describeDay } from '../../outcome/health';
import { excerpt } from '../../text/encoding';
import { listOfFirst } from '../../text/english';
import type { Page, Section } from '../../text/page';
import { describeOrigin } from '../summary/origin';
import { beforeAfterSections, movedFigures, plannedChanges, snapshotsOfOne } from './before-after';
import { differs, topicsOf } from './differences';
import { fleetSections, namerOf, oddServers } from './fleet';
import type { Server } from './server';

export interface Servers {
  readonly servers: readonly Server[];
  /** Why each of the other folders was left out, with its name. */
  readonly failures: readonly string[];
}

export const TOO_FEW = 'It takes two servers to compare. Name their folders, or one folder that holds them.';

export function comparisonSections({ servers, failures }: Servers, isBrief: boolean): Section[] {
  const pair = snapshotsOfOne(servers);
  const topics = topicsOf(servers);
  return [
    ...(pair ? beforeAfterSections(pair, topics) : fleetSections(servers, topics, isBrief)),
    { sentences: failures.map((failure) => `Not compared: ${excerpt(failure, Infinity)}`) },
  ];
}

export function comparisonPage(read: Servers, folders: readonly string[]): Page {
  const { servers } = read;
  const host = snapshotsOfOne(servers)?.[0].measured?.name;
  const nameOf = namerOf(servers);
  const list = servers.map((server) => {
    const date = server.measured?.date;
    return [nameOf(server), server.folder, date === undefined ? 'not known' : describeDay(date)];
  });
  return {
    title: host === undefined ? `Comparison of ${servers.length} servers` : `${host}, before and after`,
    origin: describeOrigin(listOfFirst(folders, 5)),
    sections: [
      ...comparisonSections(read, false),
      ...(host === undefined ? [{ heading: 'The servers', table: [['Server', 'Folder', 'Snapshot'], ...list] }] : []),
    ],
  };
}

/** Servers are referred to by their folders. */
export function comparisonData({ servers, failures }: Servers): object {
  const differences = topicsOf(servers).filter(differs);
  const folders = (some: readonly Server[]): string[] => some.map(({ folder }) => folder);
  const pair = snapshotsOfOne(servers);
  return {
    servers: servers.map(({ folder, system, memoryBytes, measured, hasRecord, pending }) => ({
      folder,
      system,
      memoryBytes,
      hasRecord,
      measured,
      pending: pending.map(({ name }) => name),
    })),
    differences: differences.map(({ kind, name, groups }) => ({
      kind,
      name,
      values: groups.map((group) => ({ value: group.value, folders: folders(group.servers) })),
    })),
    odd: folders(oddServers(differences, servers)),
    beforeAndAfter: pair && {
      folders: folders(pair),
      planned: plannedChanges(...pair).map(({ name, progress }) => ({ name, progress })),
      moved: movedFigures(...pair).map(([name, old, now]) => ({ name, old, new: now })),
    },
    notCompared: failures,
  };
}
