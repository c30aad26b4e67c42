import { nearest } from '../text/suggest';

/** Endings in which systems and guides differ over one tunable: SHMMAX_SPEC, SVMMSIZE for SVMMLIM. */
const VARYING_ENDING = /(?<=.{4})(?:_SPEC|_?SIZE|SZ|_?LIM(?:IT)?)$/;

const stemOf = (name: string): string => name.toUpperCase().replace(VARYING_ENDING, '').replaceAll('_', '');

export function withSameStem(name: string, names: readonly string[]): string[] {
  const stem = stemOf(name);
  return names.filter((other) => stemOf(other) === stem);
}

/** The names that an unknown one may be a misspelling of. */
export function similarNames(name: string, names: readonly string[]): string[] {
  const sameStem = withSameStem(name, names);
  return sameStem.length > 0 ? sameStem : nearest(name, names);
}
