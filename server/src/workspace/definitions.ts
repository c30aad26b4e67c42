import { CATALOGS, type Catalog } from '../catalog';
import { VM_NAMES } from '../catalog/vm';
import { STOCK_FIGURES, type VmFigures } from '../model/kernel';
import { COLUMNS, type Dialect } from '../syntax/dialect';
import type { DefinitionRecord, TunableRecord } from '../syntax/document';
import { fromCatalog, fromCurves, fromRows, type Definition, type Located, type Mentions } from './definition';
import { parseFile, type ParsedFile, type Tree } from './tree';

function noMentions(): Mentions {
  return { rows: [], copies: [], computed: [], points: [], phys: [], descriptions: [] };
}

function sortMentions(all: readonly Located[]): Mentions {
  const mentions = noMentions();
  for (const { file, record } of all) {
    if (record.kind === 'definition') {
      const tag = file.document.lines[record.name.line]?.generatedTag?.text;
      (tag === undefined ? mentions.rows : tag === '%%AUTO%%' ? mentions.computed : mentions.copies).push({
        file,
        record,
      });
    } else if (record.kind === 'point') mentions.points.push({ file, record });
    else if (record.kind !== 'setting')
      (record.kind === 'phys' ? mentions.phys : mentions.descriptions).push({ file, record });
  }
  return mentions;
}

const defines = (record: TunableRecord): boolean => record.kind === 'definition' || record.kind === 'point';

/** The tunables of one system: its tree's own definitions, over the built-in catalog. */
export class Definitions {
  readonly catalog: Catalog;
  readonly files: readonly ParsedFile[];
  readonly hasOwn: boolean;
  private readonly lines = new Map<string, Located[]>();
  private readonly sorted = new Map<string, Mentions>();
  private readonly resolved = new Map<string, Definition>();
  private figures?: VmFigures;

  /** `prefersComputed`: with no memory declared, `%%AUTO%%` lines say more about the machine than the curves do. */
  constructor(
    readonly tree: Tree,
    readonly dialect: Dialect,
    readonly prefersComputed: boolean,
  ) {
    this.catalog = CATALOGS[dialect.id];
    this.files = tree.definitionFiles.map((file) => parseFile(file, dialect));
    this.hasOwn = this.files.some(({ document }) => document.records.some(defines));
    for (const file of this.files) {
      for (const record of file.document.records) {
        const others = this.lines.get(record.name.text);
        if (others) others.push({ file, record });
        else this.lines.set(record.name.text, [{ file, record }]);
      }
    }
  }

  mentionsOf(name: string): Mentions {
    const lines = this.lines.get(name);
    if (!lines) return noMentions();
    let mentions = this.sorted.get(name);
    if (!mentions) this.sorted.set(name, (mentions = sortMentions(lines)));
    return mentions;
  }

  isOwn(name: string): boolean {
    return this.find(name)?.site !== undefined;
  }

  /** The names a stune may use. */
  names(): string[] {
    return this.hasOwn ? [...this.lines.keys()].filter((name) => this.isOwn(name)) : [...this.catalog.tunables.keys()];
  }

  find(name: string, tag?: string): Definition | undefined {
    const key = tag === undefined ? name : `${name},${tag}`;
    let definition = this.resolved.get(key);
    if (definition) return definition;
    const builtIn = this.catalog.tunables.get(name);
    const own = this.lines.has(name) ? this.findOwn(this.mentionsOf(name), tag) : undefined;
    const known = builtIn ?? this.catalog.byPattern?.(name);
    definition = own ? { ...own, builtIn: known } : known && fromCatalog(known);
    // Names that are being typed are not kept, or the cache would grow with every keystroke.
    if (definition && (own ?? builtIn)) this.resolved.set(key, definition);
    return definition;
  }

  private findOwn(mentions: Mentions, tag: string | undefined): Definition | undefined {
    const [[computed], [point], [copy]] = [mentions.computed, mentions.points, mentions.copies];
    if (computed && this.prefersComputed) return { ...fromRows(computed, []), isAutotuned: true };
    if (point) return fromCurves(point, mentions);
    const exact = tag === undefined ? undefined : mentions.rows.find(({ record }) => record.tag === tag);
    const row = exact ?? mentions.rows.find(({ record }) => record.tag === undefined) ?? mentions.rows[0];
    const isAlternative = ({ record }: Located<DefinitionRecord>): boolean => !exact && record.tag !== undefined;
    if (row) return fromRows(row, mentions.rows.filter(isAlternative));
    if (computed) return this.fromComputed(computed);
    return copy && fromRows(copy, []);
  }

  /** The line was computed for some machine; for the declared one, a built-in curve is the better guide. */
  private fromComputed(computed: Located<DefinitionRecord>): Definition {
    const builtIn = this.catalog.tunables.get(computed.record.name.text);
    const stock = builtIn && fromCatalog(builtIn);
    return stock?.isAutotuned ? { ...stock, site: computed } : { ...fromRows(computed, []), isAutotuned: true };
  }

  /** The model describes UnixWare 7 alone, and says nothing of a tree that defines none of its tunables. */
  get hasVmModel(): boolean {
    return this.dialect.hasVmModel === true && (!this.hasOwn || VM_NAMES.some((name) => this.lines.has(name)));
  }

  get vmFigures(): VmFigures {
    this.figures ??= Object.fromEntries(
      VM_NAMES.map((name) => {
        const definition = this.find(name);
        const { phys, ...own } = definition?.default === undefined ? STOCK_FIGURES[name] : definition;
        return [name, { phys, ...Object.fromEntries(COLUMNS.map((column) => [column, own[column]])) }];
      }),
    ) as VmFigures;
    return this.figures;
  }
}

const latest = new WeakMap<Tree, Definitions>();

export function definitionsOf(tree: Tree, dialect: Dialect, prefersComputed: boolean): Definitions {
  let definitions = latest.get(tree);
  if (definitions?.dialect !== dialect || definitions.prefersComputed !== prefersComputed) {
    latest.set(tree, (definitions = new Definitions(tree, dialect, prefersComputed)));
  }
  return definitions;
}
