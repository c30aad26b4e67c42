// Writes changed files, or shows what would change.
import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { encode, type Source } from '../text/encoding';
import { statOf } from '../host/disk';
import { isJsonPath, kindOfPath, RUNNING_STUNE_NAME, treeRootOf } from '../syntax/paths';
import type { Subject } from '../resolve/subject';
import type { Input } from './inputs';
import type { Session } from './session';
import { UsageError } from './terminal';

export interface Rewrite {
  readonly input: Input;
  readonly before: Source;
  readonly after: Source;
}

/** The file is whole at every moment. Its mode and owner are kept, and a symbolic link is followed. */
export function writeSafely(path: string, name: string, contents: Buffer | string): void {
  try {
    // A device or a FIFO must be written to, not replaced.
    if (statOf(path)?.isFile() === false) writeFileSync(path, contents);
    else writeFileAtomic.sync(path, contents);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new UsageError(`${name} cannot be written (${code}), and is unchanged`) : error;
  }
}

/** stune.current records what the running kernel was built from, so it is rewritten only when named. */
function mayRewrite({ name, wasFound }: Input): boolean {
  return !isJsonPath(name) && !(wasFound && basename(name) === RUNNING_STUNE_NAME);
}

/** Tree by tree, definitions first, because mending one can change what is right in the stune. */
export function inRewritingOrder(inputs: readonly Input[]): Input[] {
  const keyOf = ({ path = '' }: Input): string =>
    `${treeRootOf(path)}\0${Number((kindOfPath(path) ?? 'stune') === 'stune')}`;
  const keyed = inputs.filter(mayRewrite).map((input) => ({ input, key: keyOf(input) }));
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ input }) => input);
}

/** Undefined if `change` leaves the bytes as they are. The rest of the tree sees the new text, written or not. */
export function rewrite(
  session: Session,
  input: Input,
  change: (subject: Subject) => Source,
  writes: boolean,
): Rewrite | undefined {
  const subject = session.load(input);
  const [before, after] = [subject.source, change(subject)];
  if (after.text === before.text && after.encoding === before.encoding) return undefined;
  const path = input.piped ? undefined : input.path;
  if (path !== undefined && writes) {
    writeSafely(path, input.name, encode(after));
    session.workspace.refresh();
  } else if (path !== undefined && subject.document.kind !== 'stune') {
    session.workspace.setBuffer(path, after);
  }
  return { input, before, after };
}
