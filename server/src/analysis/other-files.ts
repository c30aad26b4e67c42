// The kernel is built from a whole tree, so an error in any of its files fails the build.
import { Memo } from '../model/memo';
import type { Sibling, Subject } from '../resolve/subject';
import { isSerious, type Finding } from '../rules/rule';
import { analyse } from './analyse';

export interface CheckedSibling {
  readonly path: string;
  /** Its errors and warnings. Absent if it cannot be read. */
  readonly findings?: readonly Finding[];
}

/** An edit to a stune changes nothing in the definition files, of which there may be hundreds. */
const ofDefinitions = new Memo<string, CheckedSibling[]>();

function checkSibling({ path, resolve }: Sibling): CheckedSibling {
  const subject = resolve();
  const isOwn = (finding: Finding): boolean => finding.path === undefined && finding.scope !== 'setup';
  return { path, findings: subject && analyse(subject, { skipsNotes: true }).findings.filter(isSerious).filter(isOwn) };
}

export function checkOtherFiles(subject: Subject): CheckedSibling[] {
  const { document, dictionary, dialectOrigin, otherLayers } = subject;
  const check = (): CheckedSibling[] => subject.siblings().map(checkSibling);
  if (document.kind !== 'stune') return check();
  const declared = otherLayers.map(({ fields, rules }) => [fields.memory, fields.dialect, rules]);
  return ofDefinitions.recall(dictionary.tree, JSON.stringify([document.dialect.id, dialectOrigin, declared]), check);
}
