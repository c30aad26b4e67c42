// What checking one file comes to, remembered for the next host that has the same file in the same circumstances.
import { analyse, type Analysis } from '../analysis/analyse';
import { withHarmlessFixes } from '../features/fixes/harm';
import { Memo } from '../model/memo';
import type { Contents } from '../resolve/contents';
import type { Subject } from '../resolve/subject';
import type { Finding } from '../rules/rule';
import type { Session } from './session';

const remembered = new Memo<string, { contents?: Contents; analysis?: Analysis }>();

/** All that findings rest on, besides the file's own text and its tree's contents. */
function circumstancesOf({ path, machine, dictionary: { tree }, commentLayer, otherLayers }: Subject): string {
  const faults = [commentLayer, ...otherLayers].map((layer) => layer.faults.length);
  // A server's health also rests on the stune that was imported.
  return JSON.stringify([
    machine,
    machine.server && path,
    [...machine.ruleLevels],
    faults,
    tree.moduleDirectories,
    tree.unreadable,
  ]);
}

/** A finding that points into another file would point into the wrong host. */
function staysInItsFile(finding: Finding): boolean {
  return [finding, ...(finding.related ?? [])].every(({ path }) => path === undefined);
}

/** The whole analysis, with the simulation's findings and without the fixes that would do harm. */
export async function checkedAnalysisOf(subject: Subject, session: Session): Promise<Analysis> {
  const { contents } = subject.dictionary;
  const known = remembered.recall(subject.source, circumstancesOf(subject), () => ({}));
  if (known.analysis && known.contents === contents) return { ...known.analysis, subject };
  const underLoad = await session.underLoad(analyse(subject));
  const analysis = { ...underLoad, findings: withHarmlessFixes(underLoad) };
  if (analysis.findings.every(staysInItsFile)) Object.assign(known, { contents, analysis });
  return analysis;
}
