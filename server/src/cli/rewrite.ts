// Writes changed files, or shows what would change.
import { statOf } from '../host/disk';
import { withSignalsDelayed } from '../host/signals';
import { writeFile, WriteError } from '../host/write';
import type { Subject } from '../resolve/subject';
import { plainNameOf, isJsonPath, kindOfPath, RUNNING_STUNE_NAME, treeRootOf } from '../syntax/paths';
import { encode, type Source } from '../text/encoding';
import type { Input } from './inputs';
import type { Session } from './session';
import { UsageError } from './terminal';

export interface Rewrite {
  readonly input: Input;
  readonly before: Source;
  readonly after: Source;
}

async function write(path: string, name: string, bytes: Buffer, before?: Buffer): Promise<void> {
  const writeNow = (): void => {
    writeFile(path, bytes, before);
  };
  try {
    // A FIFO can wait for ever and needs no temporary file, so a signal may stop that write.
    if (statOf(path)?.isFile() === false) writeNow();
    else await withSignalsDelayed(writeNow);
  } catch (error) {
    throw error instanceof WriteError ? new UsageError(`${name} ${error.message}`) : error;
  }
}

/** Writes a page, but never over a file that holds something else: a mistake in the arguments must not cost a stune. */
export async function writePage(session: Session, path: string, page: string): Promise<void> {
  const stats = statOf(path);
  if (stats?.isFile()) {
    const old = session.workspace.read(path);
    const isBlankOrPage = 'text' in old && /^\s*(?:<|$)/.test(old.text);
    const file = session.workspace.files.readTunable(path);
    const isTunable = 'isShown' in file && file.isShown;
    if (isTunable || !(isBlankOrPage || /\.html?$/i.test(path)))
      throw new UsageError(`--html would overwrite ${path}, which is not an HTML page`);
  }
  await write(path, path, Buffer.from(page));
}

/** stune.current records what the running kernel was built from, so it is rewritten only when named. */
function mayRewrite({ name, wasFound, inPackage }: Input): boolean {
  return !isJsonPath(name) && !inPackage && !(wasFound && plainNameOf(name) === RUNNING_STUNE_NAME);
}

/** Tree by tree, definitions first, because mending one can change what is right in the stune. */
export function inRewritingOrder(inputs: readonly Input[]): Input[] {
  const keyOf = ({ path = '' }: Input): string =>
    `${treeRootOf(path)}\0${Number((kindOfPath(path) ?? 'stune') === 'stune')}`;
  const keyed = inputs.filter(mayRewrite).map((input) => ({ input, key: keyOf(input) }));
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ input }) => input);
}

/** Undefined if `change` leaves the bytes as they are. The rest of the tree sees the new text, written or not. */
export async function rewrite(
  session: Session,
  input: Input,
  change: (subject: Subject) => Source,
  writes: boolean,
): Promise<Rewrite | undefined> {
  const recognition = session.recognise(input);
  if ('reason' in recognition && recognition.isScript && !kindOfPath(input.name))
    throw new UsageError(`${input.name} is a script, and a script is never rewritten`);
  const subject = session.load(input);
  if (writes && !input.piped && 'isShown' in recognition && !recognition.isShown)
    throw new UsageError(
      `${input.name} does not look like a tunable file, so it was not changed. If it is one, add a tunelens: comment to it`,
    );
  const [before, after] = [subject.source, change(subject)];
  if (after.text === before.text && after.encoding === before.encoding) return undefined;
  const path = input.piped ? undefined : input.path;
  if (path !== undefined && writes) {
    await write(path, input.name, encode(after), encode(before));
    session.workspace.forgetAll();
  } else if (path !== undefined && subject.document.kind !== 'stune') {
    session.workspace.setBuffer(path, after);
  }
  return { input, before, after };
}
