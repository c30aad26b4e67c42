// A driver package's side of duplicate-parameter.
import { basename } from 'node:path';
import { generationOf, type Located } from '../../resolve/mentions';
import type { Subject } from '../../resolve/subject';
import { excerpt } from '../../text/encoding';
import type { Problem } from '../rule';

/** The names that both the package and the server define. Each finding has a path, since several files may report it. */
export function* packageClashes({ dictionary }: Subject): Iterable<Problem> {
  const { tree, dialect } = dictionary;
  const files = dictionary.files.filter((_file, index) => tree.definitionFiles[index]?.isOfPackage);
  // Where the modules are at hand, the generated mtune only repeats them.
  const isServers = (line: Located): boolean =>
    !files.includes(line.file) && (tree.moduleDirectories.length === 0 || !generationOf(line));
  for (const name of new Set(files.flatMap(({ document }) => document.records.map((record) => record.name.text)))) {
    const { rows, points, copies, computed } = dictionary.mentionsOf(name);
    const lines = [...rows, ...points, ...copies, ...computed];
    const [own, other] = [lines.find(({ file }) => files.includes(file)), lines.find(isServers)];
    if (!own || !other) continue;
    yield {
      path: own.file.path,
      span: own.record.name,
      severity: dialect.hasStrictReader ? 'error' : 'warning',
      message:
        `The server already defines ${excerpt(name)}, in ${excerpt(basename(other.file.path ?? ''))}. ` +
        'Unless that is an earlier version of this driver, give this tunable another name.',
      related: [{ path: other.file.path, span: other.record.name, message: "The server's definition is here." }],
    };
  }
}
