import { ORDERS, projectOf, snapshotOf, STUNE } from '../snapshot/invented-server';
import { folder } from './folder';

export const STUNE_PATH = 'etc/conf/cf.d/stune';
export const SWAPPING = { sar: { ...ORDERS.sar, freePages: 50, swapOuts: 5, pageOuts: 300, pageIns: 200 } };

/** A server's files: its stune, and what its kernel was built from. */
export const withStune = (stune, running = stune) => ({
  files: { [STUNE_PATH]: stune, [`${STUNE_PATH}.current`]: running },
});

/** A scratch folder with an imported folder for each entry, which gives how that server differs from ORDERS. */
export function importedServers(servers) {
  const scratch = folder();
  for (const [name, changes] of Object.entries(servers)) {
    const { files } = projectOf(snapshotOf({ host: name.split('/').at(-1), ...changes }));
    for (const [path, bytes] of files) scratch.write(`${name}/${path}`, bytes);
  }
  const edit = (name, from, to, text = STUNE) => scratch.write(`${name}/${STUNE_PATH}`, text.replace(from, to));
  return { ...scratch, edit };
}
