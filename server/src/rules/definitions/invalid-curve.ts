import type { Located, Mentions } from '../../resolve/mentions';
import type { Subject } from '../../resolve/subject';
import { COLUMNS } from '../../syntax/dialect';
import type { PointRecord } from '../../syntax/document';
import { deleteRecord, lineAt } from '../../syntax/edits';
import { CURVE_KEYWORDS } from '../../syntax/read-curve';
import { excerpt } from '../../text/encoding';
import { listOf } from '../../text/english';
import type { Problem, Rule } from '../rule';

function* repeatedPoints({ document }: Subject, { points }: Mentions): Iterable<Problem> {
  const firsts = new Map<string, Located<PointRecord>>();
  for (const { file, record } of points) {
    const { point } = record;
    if (point?.megabytes.integer === undefined) continue;
    const key = `${CURVE_KEYWORDS[point.column]} point at ${point.megabytes.integer} MB`;
    const first = firsts.get(key);
    if (!first) firsts.set(key, { file, record });
    if (!first || file.document !== document) continue;
    const agree =
      first.file === file &&
      first.record.point?.step === point.step &&
      first.record.point.value.text === point.value.text;
    yield {
      span: point.megabytes,
      message: `${excerpt(record.name.text)} already has a ${key}, so idbuild will fail.`,
      related: [{ path: first.file.path, span: first.record.name, message: 'The first one is here.' }],
      fixes: [
        { title: 'Delete this line', edits: deleteRecord(document, lineAt(document, record.name)), isSafe: agree },
      ],
    };
  }
}

function missingCurves({ document }: Subject, { points, phys, rows }: Mentions): Problem | undefined {
  const first = points[0] ?? (rows.length === 0 ? phys[0] : undefined);
  // A faulty line may be the missing curve, and has its own finding.
  if (first?.file.document !== document || points.some(({ record }) => !record.point)) return undefined;
  const missing = COLUMNS.filter((column) => !points.some(({ record }) => record.point?.column === column));
  if (missing.length === 0) return undefined;
  const keywords = listOf(
    missing.map((column) => CURVE_KEYWORDS[column]),
    'or',
  );
  return {
    span: first.record.name,
    message: `${excerpt(first.record.name.text)} has no ${keywords} curve. idbuild needs all three: DEF, MIN and MAX.`,
  };
}

export const invalidCurve: Rule = {
  code: 'invalid-curve',
  severity: 'error',
  scope: 'lines',
  summary: 'An autotuned tunable repeats a point, or lacks one of its three curves.',
  explanation:
    'Each needs a DEF, a MIN and a MAX curve, with one point for each memory size. One point is enough for a constant.',
  example: {
    path: 'Autotune',
    wrong: 'ACME_BUFS DEF STEP 8 10\nACME_BUFS MAX STEP 8 99\n',
    right: 'ACME_BUFS DEF STEP 8 10\nACME_BUFS MIN STEP 8 1\nACME_BUFS MAX STEP 8 99\n',
  },
  *check({ subject }) {
    if (subject.document.kind !== 'autotune') return;
    for (const name of new Set(subject.document.records.map((record) => record.name.text))) {
      const mentions = subject.dictionary.mentionsOf(name);
      yield* repeatedPoints(subject, mentions);
      const missing = missingCurves(subject, mentions);
      if (missing) yield missing;
    }
  },
};
