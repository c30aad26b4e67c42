import { CATALOGS, type Catalog } from '../catalog';
import { VM_NAMES } from '../catalog/unixware7/vm';
import { STOCK_FIGURES, type VmFigures } from '../model/kernel';
import { COLUMNS, type Dialect } from '../syntax/dialect';
import type { DefinitionRecord, TunableRecord } from '../syntax/document';
import { fromCatalog, fromCurves, fromRows, type Definition } from './definition';
import { sortMentions, type Located, type Mentions } from './mentions';
import { parseFile, type ParsedFile, type Tree } from './tree';

const NO_MENTIONS = sortMentions([]);

const defines = (record: TunableRecord): boolean => record.kind === 'definition' || record.kind === 'point';

/** The tunables of one system: its tree's own definitions, over the built-in catalog. */
export class Dictionary {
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
    this.hasOwn = !tree.isPartial && this.files.some(({ document }) => document.records.some(defines));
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
    if (!lines) return NO_MENTIONS;
    let mentions = this.sorted.get(name);
    if (!mentions) this.sorted.set(name, (mentions = sortMentions(lines)));
    return mentions;
  }

  isOwn(name: string): boolean {
    return this.find(name)?.site !== undefined;
  }

  /** The names a stune may use. */
  names(): string[] {
    const own = [...this.lines.keys()].filter((name) => this.isOwn(name));
    return this.hasOwn ? own : [...new Set([...own, ...this.catalog.tunables.keys()])];
  }

  /** A tag picks IRIX's row for one kind of machine, if there is such a row. */
  find(name: string, tag?: string): Definition | undefined {
    const tagged = tag === undefined ? undefined : this.mentionsOf(name).rowsByTag.get(tag);
    if (tagged) return fromRows(tagged, []);
    let definition = this.resolved.get(name);
    if (definition) return definition;
    const builtIn = this.catalog.tunables.get(name);
    const own = this.lines.has(name) ? this.findOwn(this.mentionsOf(name)) : undefined;
    const known = builtIn ?? this.catalog.byPattern?.(name);
    // One vendor's stock table says nothing of a name that another vendor's mtune lacks.
    const fallback = this.hasOwn && this.dialect.isFamily ? undefined : known;
    definition = own ? { ...own, builtIn: known } : fallback && fromCatalog(fallback);
    // Names that are being typed are not kept, or the cache would grow with every keystroke.
    if (definition && (own ?? builtIn)) this.resolved.set(name, definition);
    return definition;
  }

  private findOwn(mentions: Mentions): Definition | undefined {
    const [[computed], [point], [copy]] = [mentions.computed, mentions.points, mentions.copies];
    if (computed && this.prefersComputed) return { ...fromRows(computed, []), isAutotuned: true };
    if (point) return fromCurves(point, mentions);
    const row = mentions.rowsByTag.get(undefined) ?? mentions.rows[0];
    if (row) return fromRows(row, [...mentions.rowsByTag.values()]);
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

const latest = new WeakMap<Tree, Dictionary>();

export function dictionaryOf(tree: Tree, dialect: Dialect, prefersComputed: boolean): Dictionary {
  let dictionary = latest.get(tree);
  if (dictionary?.dialect !== dialect || dictionary.prefersComputed !== prefersComputed) {
    latest.set(tree, (dictionary = new Dictionary(tree, dialect, prefersComputed)));
  }
  return dictionary;
}
