import { knownFigure } from '../catalog/curve';
import { isVmName, type VmName } from '../catalog/unixware7/vm';
import { boot, generalMemoryOf, LAYOUT_NAMES, type Boot } from '../model/boot';
import { curveMegabytes } from '../model/defaults';
import type { Kernel } from '../model/kernel';
import type { Column, Dialect } from '../syntax/dialect';
import type { Definition } from './definition';
import type { Dictionary } from './dictionary';
import type { Formulas } from './formulas';
import type { Setting } from './setting';

export type KnownFigures = Readonly<Record<Column, bigint | undefined>>;

export interface Breach {
  readonly limit: 'min' | 'max';
  readonly bound: bigint;
  /** False for a built-in range that rests on less than the manual. */
  readonly isCertain: boolean;
}

export interface TuningInputs {
  readonly settings: readonly Setting[];
  readonly dictionary: Dictionary;
  readonly formulas: Formulas;
  readonly memoryBytes?: number;
  readonly kernelOverheadBytes: number;
  /** Lines that a rule has found an error in. */
  readonly rejected?: ReadonlySet<Setting>;
  /** Lines that count even where they are out of range. */
  readonly trusted?: ReadonlySet<Setting>;
}

export function isAutomatic(value: bigint | undefined, dialect: Dialect): boolean {
  return value !== undefined && dialect.automaticDefaults.includes(value);
}

/** What a stune comes to at one memory size, or at none. A line with an error is left out. */
export class Tuning {
  readonly memoryBytes?: number;
  readonly breaches = new Map<Setting, Breach>();
  /** Absent where the model does not describe the system. */
  readonly kernel?: Kernel;
  /** Absent too where memory is not declared. */
  readonly boot?: Boot;
  private readonly inForce = new Map<string, Setting>();
  private readonly faulty = new Set<string>();
  private generalBytes?: number;

  constructor(readonly inputs: TuningInputs) {
    const { settings, dictionary, memoryBytes, kernelOverheadBytes } = inputs;
    this.memoryBytes = this.generalBytes = memoryBytes;
    if (!dictionary.hasVmModel) {
      for (const setting of settings) this.admit(setting);
      return;
    }
    // The lines that divide memory come first, because the limits of the others follow what they leave.
    const vmSettings: Partial<Record<VmName, number>> = {};
    const admitToModel = (setting: Setting): void => {
      const { name, value } = setting;
      if (this.admit(setting) && value !== undefined && isVmName(name)) vmSettings[name] = Number(value);
    };
    this.kernel = { figures: dictionary.vmFigures, settings: vmSettings };
    const others: Setting[] = [];
    for (const setting of settings) {
      if (LAYOUT_NAMES.has(setting.name)) admitToModel(setting);
      else others.push(setting);
    }
    if (memoryBytes !== undefined) this.generalBytes = generalMemoryOf(this.kernel, memoryBytes);
    others.forEach(admitToModel);
    if (memoryBytes !== undefined) this.boot = boot(this.kernel, memoryBytes, kernelOverheadBytes);
  }

  private admit(setting: Setting): boolean {
    const { name, definition, record, value } = setting;
    const breach = definition && value !== undefined ? this.breachOf(definition, value) : undefined;
    if (breach) this.breaches.set(setting, breach);
    if (record.standing === 'uncertain') this.faulty.add(name);
    if (record.standing) return false;
    const isReadable = definition?.type === 'string' ? record.value !== undefined : value !== undefined;
    const isRepeat = setting.earlier && (this.inForce.has(name) || !this.inputs.dictionary.dialect.skipsBadSettings);
    if (isRepeat) return false;
    if (
      !isReadable ||
      (breach?.isCertain && !this.inputs.trusted?.has(setting)) ||
      this.inputs.rejected?.has(setting)
    ) {
      this.faulty.add(name);
      return false;
    }
    if (setting.earlier) this.faulty.delete(name);
    this.inForce.set(name, setting);
    return true;
  }

  with(changes: Partial<TuningInputs>): Tuning {
    return new Tuning({ ...this.inputs, ...changes });
  }

  /** The memory size, in whole megabytes, at which a definition's curves are read. */
  megabytesFor({ phys }: Definition): number | undefined {
    const { memoryBytes, generalBytes } = this;
    return memoryBytes === undefined || generalBytes === undefined
      ? undefined
      : curveMegabytes(phys, memoryBytes, generalBytes);
  }

  defaultOf(definition: Definition): bigint | undefined {
    const { name, defaultFormula } = definition;
    if (!defaultFormula) return knownFigure(definition.default, this.megabytesFor(definition));
    const outcome = this.inputs.formulas.resultOf(name, defaultFormula);
    return typeof outcome === 'bigint' ? outcome : undefined;
  }

  figuresOf(definition: Definition): KnownFigures {
    const megabytes = this.megabytesFor(definition);
    return {
      default: this.defaultOf(definition),
      min: knownFigure(definition.min, megabytes),
      max: knownFigure(definition.max, megabytes),
    };
  }

  breachOf(definition: Definition, value: bigint): Breach | undefined {
    const megabytes = this.megabytesFor(definition);
    const [min, max] = [knownFigure(definition.min, megabytes), knownFigure(definition.max, megabytes)];
    const isUnder = min !== undefined && value < min;
    const bound = isUnder ? min : max !== undefined && value > max ? max : undefined;
    if (bound === undefined || definition.builtIn?.alsoValid?.includes(value)) return undefined;
    if (value === definition.default && isAutomatic(value, this.inputs.dictionary.dialect)) return undefined;
    return {
      limit: isUnder ? 'min' : 'max',
      bound,
      isCertain: !definition.hasBuiltInFigures || definition.builtIn?.basis === 'manual',
    };
  }

  /** The line that sets a tunable, unless it has an error. */
  settingOf(name: string): Setting | undefined {
    return this.inForce.get(name);
  }

  /** The line of the first of `names` that the file changes, or else of the first that it sets. */
  firstSetting(names: readonly string[]): Setting | undefined {
    const name = names.find((each) => !this.isAtDefault(each)) ?? names.find((each) => this.inForce.has(each));
    return name === undefined ? undefined : this.inForce.get(name);
  }

  get settingsInForce(): Setting[] {
    return this.inputs.settings.filter((setting) => this.inForce.get(setting.name) === setting);
  }

  /** The setting, else the default. */
  effectiveValue(name: string): bigint | undefined {
    const setting = this.inForce.get(name);
    const definition = this.inputs.dictionary.find(name);
    return setting ? setting.value : definition && this.defaultOf(definition);
  }

  /** Whether one of these is set to something unknown: by a line with an error, or on one branch of a script. */
  isUnknown(...names: readonly string[]): boolean {
    return names.some((name) => this.faulty.has(name));
  }

  /** False too where the default is not known to be the same. */
  isAtDefault(name: string): boolean {
    const setting = this.inForce.get(name);
    return !setting || (setting.definition !== undefined && setting.value === this.defaultOf(setting.definition));
  }

  /** The values of VM tunables, if the model applies and every one is known. */
  vmValues<Name extends VmName>(...names: readonly Name[]): Record<Name, number> | undefined {
    if (!this.kernel || this.isUnknown(...names)) return undefined;
    if (this.boot) return this.boot.values;
    const values = {} as Record<Name, number>;
    for (const name of names) {
      const value = this.effectiveValue(name);
      if (value === undefined) return undefined;
      values[name] = Number(value);
    }
    return values;
  }
}
