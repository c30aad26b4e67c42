import type { DefinitionRecord, MentionRecord, PointRecord, TunableRecord } from '../syntax/document';
import type { ParsedFile } from './tree';

export interface Located<Record extends TunableRecord = TunableRecord> {
  readonly file: ParsedFile;
  readonly record: Record;
}

/** Every line of a tree that speaks of one name, in order of rank. */
export interface Mentions {
  /** Written by hand or by a driver package. */
  readonly rows: Located<DefinitionRecord>[];
  /** The first of those rows for each IRIX tag, and under `undefined` the first with none. */
  readonly rowsByTag: Map<string | undefined, Located<DefinitionRecord>>;
  /** `%%INS%%` lines. */
  readonly copies: Located<DefinitionRecord>[];
  /** `%%AUTO%%` lines. */
  readonly computed: Located<DefinitionRecord>[];
  readonly points: Located<PointRecord>[];
  readonly phys: Located<MentionRecord>[];
  readonly descriptions: Located<MentionRecord>[];
}

/** How a line came to be in the generated mtune, if the build put it there. */
export function generationOf({ file, record }: Located): 'copied' | 'computed' | undefined {
  const tag = file.document.lines[record.name.line]?.generatedTag;
  return tag && (tag.text === '%%AUTO%%' ? 'computed' : 'copied');
}

export function sortMentions(all: readonly Located[]): Mentions {
  const mentions: Mentions = {
    rows: [],
    rowsByTag: new Map(),
    copies: [],
    computed: [],
    points: [],
    phys: [],
    descriptions: [],
  };
  for (const { file, record } of all) {
    if (record.kind === 'point') mentions.points.push({ file, record });
    else if (record.kind === 'phys') mentions.phys.push({ file, record });
    else if (record.kind === 'description') mentions.descriptions.push({ file, record });
    else if (record.kind === 'definition') {
      const row = { file, record };
      const generation = generationOf(row);
      (generation ? { copied: mentions.copies, computed: mentions.computed }[generation] : mentions.rows).push(row);
      if (!generation && !mentions.rowsByTag.has(record.tag)) mentions.rowsByTag.set(record.tag, row);
    }
  }
  return mentions;
}
