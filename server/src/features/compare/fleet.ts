// Several servers side by side: which differ from the rest, and in what.
import { isTrouble } from '../../outcome/health';
import { excerpt } from '../../text/encoding';
import { countOf, listOfFirst } from '../../text/english';
import { groupBy } from '../../text/group';
import type { Section } from '../../text/page';
import { differs, NOT_MEASURED, type Group, type Topic } from './differences';
import type { Server } from './server';

/** How much a terminal shows of one difference. A page shows all. */
const BRIEF = { values: 6, servers: 5, letters: 70 };
const WHOLE = { values: Infinity, servers: Infinity, letters: Infinity };

/** A server goes by its host name, unless it has none or shares it. */
export function namerOf(servers: readonly Server[]): (server: Server) => string {
  const byHost = groupBy(servers, ({ measured }) => measured?.name);
  return ({ measured, folder }) =>
    excerpt(measured?.name !== undefined && byHost.get(measured.name)?.length === 1 ? measured.name : folder, 80);
}

const isMajority = ({ servers }: Group, all: readonly Server[]): boolean => servers.length * 2 > all.length;

/** Those outside the majority, in any difference that has one. */
export function oddServers(topics: readonly Topic[], servers: readonly Server[]): Server[] {
  const minorities = topics.flatMap(({ groups: [first, ...rest] }) =>
    first && isMajority(first, servers) ? rest : [],
  );
  const odd = new Set(minorities.flatMap((group) => group.servers));
  return servers.filter((server) => odd.has(server));
}

export function fleetSections(servers: readonly Server[], topics: readonly Topic[], isBrief: boolean): Section[] {
  const most = isBrief ? BRIEF : WHOLE;
  const nameOf = namerOf(servers);
  const names = (some: readonly Server[], count = most.servers): string => listOfFirst(some.map(nameOf), count);
  const rowsOf = ({ name, groups }: Topic): string[][] => {
    const [shown, rest] = [groups.slice(0, most.values), groups.slice(most.values)];
    const cells = shown.map((group) => [
      excerpt(group.value, most.letters),
      isMajority(group, servers) ? `${group.servers.length} servers` : names(group.servers),
    ]);
    if (rest.length > 0)
      cells.push([countOf(rest.length, 'other value'), names(rest.flatMap((group) => group.servers))]);
    return cells.map((row, index) => [index === 0 ? name : '', ...row]);
  };

  const differences = topics.filter(differs);
  const odd = oddServers(differences, servers);
  const split = differences.filter(({ groups: [first] }) => first && !isMajority(first, servers));
  const troubles = groupBy(
    servers.flatMap((server) => server.health.filter(isTrouble).map(({ label }) => ({ server, label }))),
    ({ label }) => label,
  );
  const unmeasured = topics.filter((topic) => !differs(topic) && topic.groups[0]?.value === NOT_MEASURED);
  const [pending] = topics.flatMap((topic) => (topic.kind === 'pending' && !differs(topic) ? topic.groups : []));
  const unrecorded = servers.filter(({ hasRecord }) => !hasRecord);
  const answer = [
    differences.length === 0 && `The ${servers.length} servers do not differ in anything that was compared.`,
    odd.length > 0 &&
      `${odd.length} of the ${servers.length} servers ${odd.length === 1 ? 'differs' : 'differ'} from the rest: ${names(odd, most.servers * 4)}.`,
    split.length > 0 &&
      `${odd.length > 0 ? 'No value has a majority in' : `The ${servers.length} servers differ in`} these: ${listOfFirst(
        split.map(({ name }) => name),
        most.servers * 4,
      )}.`,
    ...[...troubles].map(([label, found]) => `On ${names(found.map(({ server }) => server))}, ${label}.`),
  ];
  const notes = [
    pending?.servers[0]?.pending.length && `Not running yet on any of them: ${pending.value}.`,
    unmeasured.length > 0 &&
      `Not measured on any of them: ${unmeasured.map(({ name }) => name.toLowerCase()).join(', ')}.`,
    unrecorded.length > 0 &&
      `There is no record of what the running kernel was built from on ${unrecorded.length === servers.length ? 'any of them' : names(unrecorded)}, so the stune stands for it.`,
  ];
  const sentences = (all: readonly unknown[]): string[] => all.filter((each) => typeof each === 'string');
  return [
    { sentences: sentences(answer) },
    { table: [['What differs', 'Value', 'Where'], ...differences.flatMap(rowsOf)] },
    { sentences: sentences(notes) },
  ];
}
