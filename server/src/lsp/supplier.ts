import type { Connection } from 'vscode-languageserver';
import type { Supplier, Unreachable } from '../host/remote-disk';
import { decode, excerpt, MAX_FILE_BYTES, MISSING, TOO_LARGE, type Unreadable } from '../text/encoding';
import type { SupplyFault, SupplyRequests } from './protocol';

const REASONS = {
  missing: MISSING,
  denied: { reason: 'cannot be read: permission denied' },
  irregular: { reason: 'is not a regular file' },
  'too-large': TOO_LARGE,
};
const LONGEST_CAUSE = 80;

function unreadable(answer: SupplyFault): Unreadable | Unreachable {
  if (answer.fault !== 'failed') return REASONS[answer.fault];
  return { reason: `could not be read from the server (${excerpt(answer.cause, LONGEST_CAUSE)})`, isUnreachable: true };
}

/** Has the editor read the files of a file system that only it can reach. */
export function editorAsSupplier(connection: Connection, uriOf: (path: string) => string): Supplier {
  function ask<Method extends keyof SupplyRequests>(
    method: Method,
    params: SupplyRequests[Method]['params'],
  ): Promise<SupplyRequests[Method]['result'] | SupplyFault> {
    return connection
      .sendRequest<SupplyRequests[Method]['result']>(method, params)
      .catch((error: unknown) => ({ fault: 'failed', cause: String(error) }));
  }

  return {
    async read(path) {
      const result = await ask('tunelens/readFile', { uri: uriOf(path), mostBytes: MAX_FILE_BYTES });
      if ('fault' in result) return { answer: unreadable(result) };
      return { answer: decode(Buffer.from(result.base64, 'base64')), stamp: result.stamp };
    },
    async list(path) {
      const result = await ask('tunelens/readDirectory', { uri: uriOf(path) });
      return 'fault' in result ? { answer: unreadable(result) } : { answer: result.entries, stamp: result.stamp };
    },
    async stamps(paths) {
      const result = await ask('tunelens/stamps', { uris: paths.map(uriOf) });
      return 'fault' in result ? [] : result.stamps.map((stamp) => stamp ?? undefined);
    },
  };
}
