import { CATALOGS, type Catalog } from '../catalog';
import { VM_NAMES } from '../catalog/unixware7/vm';
import { STOCK_FIGURES, type VmFigures } from '../model/kernel';
import { COLUMNS, type Dialect } from '../syntax/dialect';
import type { DefinitionRecord } from '../syntax/document';
import { contentsOf, type Contents } from './contents';
import { fromCatalog, fromCurves, fromRows, type Definition } from './definition';
import { sortMentions, type Located, type Mentions } from './mentions';
import { parseFile, type ParsedFile, type Tree } from './tree';

const NO_MENTIONS = sortMentions([]);

/** The tunables of one system: its tree's own definitions, over the built-in catalog. */
export class Dictionary {
  readonly catalog: Catalog;
  readonly files: readonly ParsedFile[];
  readonly hasOwn: boolean;
  /** The model describes UnixWare 7 alone, and says nothing of a tree that defines none of its tunables. */
  readonly hasVmModel: boolean;
  readonly contents: Contents;
  /** Each line of a name asks for all the others, so many repeats would take quadratic time without this. */
  private readonly sorted = new Map<string, Mentions>();
  private readonly resolved = new Map<string, Definition>();

  /** `prefersComputed`: with no memory declared, `%%AUTO%%` lines say more about the machine than the curves do. */
  constructor(
    readonly tree: Tree,
    readonly dialect: Dialect,
    readonly prefersComputed: boolean,
  ) {
    this.catalog = CATALOGS[dialect.id];
    this.files = tree.definitionFiles.map((file) => parseFile(file, dialect));
    const documents = this.files.map(({ document }) => document);
    const ofPackage = tree.definitionFiles.filter(({ isOfPackage }) => isOfPackage).length;
    this.contents = contentsOf(documents, [dialect.id, prefersComputed, ofPackage].join());
    this.hasOwn = this.contents.lastDefiningFile >= ofPackage;
    this.hasVmModel =
      dialect.hasVmModel === true && (!this.hasOwn || VM_NAMES.some((name) => this.contents.records.has(name)));
  }

  mentionsOf(name: string): Mentions {
    const records = this.contents.records.get(name);
    if (!records) return NO_MENTIONS;
    let mentions = this.sorted.get(name);
    if (!mentions) {
      const located = records.flatMap(([number, record]) => {
        const file = this.files[number];
        return file ? { file, record } : [];
      });
      mentions = sortMentions(located);
      this.sorted.set(name, mentions);
    }
    return mentions;
  }

  isOwn(name: string): boolean {
    return this.find(name)?.site !== undefined;
  }

  /** The names a stune may use. */
  names(): string[] {
    const own = [...this.contents.records.keys()].filter((name) => this.isOwn(name));
    return this.hasOwn ? own : [...new Set([...own, ...this.catalog.tunables.keys()])];
  }

  /** A tag picks IRIX's row for one kind of machine, if there is such a row. */
  find(name: string, tag?: string): Definition | undefined {
    const tagged = tag === undefined ? undefined : this.mentionsOf(name).rowsByTag.get(tag);
    if (tagged) return fromRows(tagged, []);
    let definition = this.resolved.get(name);
    if (definition) return definition;
    const builtIn = this.catalog.tunables.get(name);
    const own = this.contents.records.has(name) ? this.recallOwn(name) : undefined;
    const known = builtIn ?? this.catalog.byPattern?.(name);
    // One vendor's stock table says nothing of a name that another vendor's mtune lacks.
    const fallback = this.hasOwn && this.dialect.isFamily ? undefined : known;
    definition = own ? { ...own, builtIn: known } : fallback && fromCatalog(fallback);
    // Names that are being typed are not kept, or the cache would grow with every keystroke.
    if (definition && (own ?? builtIn)) this.resolved.set(name, definition);
    return definition;
  }

  /** Another host with the same files has the same definition, but for the path of its site. */
  private recallOwn(name: string): Definition | undefined {
    const { definitions } = this.contents;
    const known = definitions.get(name);
    const [file, record] = [this.files[known?.file ?? -1], known?.definition.site?.record];
    if (known && file && record) return { ...known.definition, site: { file, record } };
    const definition = this.findOwn(this.mentionsOf(name));
    if (definition?.site) definitions.set(name, { definition, file: this.files.indexOf(definition.site.file) });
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

  get vmFigures(): VmFigures {
    this.contents.vmFigures ??= Object.fromEntries(
      VM_NAMES.map((name) => {
        const definition = this.find(name);
        const { phys, ...own } = definition?.default === undefined ? STOCK_FIGURES[name] : definition;
        return [name, { phys, ...Object.fromEntries(COLUMNS.map((column) => [column, own[column]])) }];
      }),
    ) as VmFigures;
    return this.contents.vmFigures;
  }
}

const latest = new WeakMap<Tree, Dictionary>();

export function dictionaryOf(tree: Tree, dialect: Dialect, prefersComputed: boolean): Dictionary {
  let dictionary = latest.get(tree);
  if (dictionary?.dialect !== dialect || dictionary.prefersComputed !== prefersComputed) {
    dictionary = new Dictionary(tree, dialect, prefersComputed);
    latest.set(tree, dictionary);
  }
  return dictionary;
}
