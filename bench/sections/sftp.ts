import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { Build } from '../builds';
import { stuneDocument, type Document } from '../documents';
import { Editor } from '../editor';
import { writeLines } from '../files';
import { count, milliseconds } from '../markdown';
import { dictionary, MEGABYTES, MODULES, writeModules } from '../modules';
import { interleave } from '../sampling';
import { withinFactor, type Section } from '../section';
import { tunelensServer } from '../servers';
import { ROUND_TRIP_MS, SftpProvider } from '../sftp-provider';

const ROUNDS = 3;
const MOST_ROUND_TRIPS = 20;
const LATER_MS = 61_000;
/** No catalog has this name, so only the server's own files show that its value is too high. */
const DRIVER_TUNABLE = 'DRIVER_7_BUFS';

type Requests = SftpProvider['requests'];

function writeServer(root: string): Document {
  const conf = join(root, 'etc', 'conf');
  writeModules(join(conf, 'mtune.d'));
  const merged = dictionary().map((record) => `${record}\t%%INS%%`);
  writeLines(join(conf, 'cf.d', 'mtune'), merged);
  return stuneDocument(join(conf, 'cf.d'), [`* tunelens: memory=${MEGABYTES}M`, `${DRIVER_TUNABLE}\t2000`]);
}

/** Opens the stune, and runs `use` once the whole tree has arrived. The times count from the first request for a file. */
function visit<Result>(
  build: Build,
  root: string,
  document: Document,
  use: (times: { first: number; whole: number }, editor: Editor, provider: SftpProvider) => Promise<Result>,
): Promise<Result> {
  const provider = new SftpProvider(build, root);
  const remote = { uri: 'ssh://server/etc/conf/cf.d/stune', supplyOn: provider.supplyOn.bind(provider) };
  return Editor.with(tunelensServer(build), { ...document, remote }, async (editor) => {
    await editor.published((all) =>
      all.some(({ code, message }) => code === 'out-of-range' && JSON.stringify(message).includes(DRIVER_TUNABLE)),
    );
    const first = provider.elapsed();
    while ((await editor.lens()).includes('has not arrived')) await delay(10);
    return use({ first, whole: provider.elapsed() }, editor, provider);
  });
}

async function requestsOfLaterSave(editor: Editor, provider: SftpProvider): Promise<Requests> {
  await delay(LATER_MS);
  const before = { ...provider.requests };
  await editor.save();
  await provider.rest();
  const { toEditor, toServer } = provider.requests;
  return { toEditor: toEditor - before.toEditor, toServer: toServer - before.toServer };
}

export const sftp: Section = {
  name: 'sftp',
  title: 'A tree over SFTP',
  async run({ scratch, today, baseline }) {
    const document = writeServer(scratch);
    const builds = [today, baseline()];
    const of = await interleave(builds, ROUNDS, (build) =>
      visit(build, scratch, document, (times, _editor, { requests }) => Promise.resolve({ ...times, ...requests })),
    );
    // These are counts, so the two builds can wait out their minute together.
    const laterSave = (build: Build): Promise<Requests> =>
      visit(build, scratch, document, (_times, editor, provider) => requestsOfLaterSave(editor, provider));
    const [save, saveBefore] = await Promise.all([laterSave(today), laterSave(baseline())]);

    const spell = ({ toEditor, toServer }: Requests): string => `${count(toEditor)} and ${count(toServer)}`;
    const row = (build: Build, later: Requests): string[] => {
      const { first, whole, ...requests } = of(build);
      return [build.label, milliseconds(first), milliseconds(whole), spell(requests), spell(later)];
    };
    const roundTrips = of(today).first / ROUND_TRIP_MS;
    return {
      method:
        `A stune in a tree of ${MODULES} modules with a cf.d/mtune, at a round trip of ${ROUND_TRIP_MS} ms. The times ` +
        `count from the first request for a file, and are medians of ${ROUNDS} interleaved rounds. Requests are ` +
        'those to the editor and those to the server.',
      table: [
        ['Build', "First finding against the server's limits", 'Whole tree', 'Requests', 'Those of a later save'],
        row(today, save),
        row(baseline(), saveBefore),
      ],
      targets: [
        {
          claim: `The first finding within ${MOST_ROUND_TRIPS} round trips`,
          measured: `${roundTrips.toFixed(1)} round trips`,
          met: roundTrips <= MOST_ROUND_TRIPS,
        },
        withinFactor("The whole tree in a third of the baseline's time", of(today).whole, of(baseline()).whole, 1 / 3),
        withinFactor("A later save in a third of the baseline's requests", save.toServer, saveBefore.toServer, 1 / 3),
      ],
    };
  },
};
