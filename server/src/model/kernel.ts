import type { Figures } from '../catalog/tunable';
import { VM_NAMES, VM_TUNABLES, type VmName } from '../catalog/unixware7/vm';

export type VmSettings = Readonly<Partial<Record<VmName, number>>>;
export type VmFigures = Readonly<Record<VmName, Figures>>;

/** What a kernel is built from. Plain data, so that it can be sent to a worker. */
export interface Kernel {
  /** Defaults and limits: the user's own definitions, else the catalog's. */
  readonly figures: VmFigures;
  /** The stune lines that have no error. */
  readonly settings: VmSettings;
}

/** A value to write for a tunable. With no value, its line goes and the default applies. */
export interface NewValue<Name extends string = string> {
  readonly name: Name;
  readonly value?: number;
}

export const STOCK_FIGURES = Object.fromEntries(
  VM_TUNABLES.map(({ name, min, max, phys, ...tunable }): [VmName, Figures] => [
    name,
    { default: tunable.default, min, max, phys },
  ]),
) as VmFigures;

export function stockKernel(settings: VmSettings = {}): Kernel {
  return { figures: STOCK_FIGURES, settings };
}

/** The same kernel with one line changed, or taken away if `value` is undefined. */
export function withSetting(kernel: Kernel, name: VmName, value: number | undefined): Kernel {
  const settings: Partial<Record<VmName, number>> = {};
  for (const other of Object.keys(kernel.settings) as VmName[])
    if (other !== name) settings[other] = kernel.settings[other];
  if (value !== undefined) settings[name] = value;
  return { figures: kernel.figures, settings };
}

export function withDefaults(kernel: Kernel): Kernel {
  return { figures: kernel.figures, settings: {} };
}

/** In the catalog's order, so that no result depends on the order of the lines. */
export function namesSetIn({ settings }: Kernel): VmName[] {
  return VM_NAMES.filter((name) => settings[name] !== undefined);
}
