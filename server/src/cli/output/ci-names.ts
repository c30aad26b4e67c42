// A CI service matches a finding to a file by its name from the top of the checkout.
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { placeInRepository } from '../../host/repository';

const STANDARD_INPUT = '<stdin>';

export interface CiName {
  /** With forward slashes if it is from `root`. */
  readonly path: string;
  /** Absent for an absolute path, and for standard input. */
  readonly root?: string;
}

function ciName(file: string): CiName {
  if (file === STANDARD_INPUT) return { path: file };
  const absolute = resolve(file);
  // A checkout made from an archive has no repository, and the command is then most likely run at its top.
  const { root, path } = placeInRepository(absolute) ?? { root: resolve(), path: relative('.', absolute) };
  const parts = path.split(sep);
  const isOutside = parts[0] === '..' || isAbsolute(path);
  return isOutside ? { path: absolute } : { root, path: parts.join('/') };
}

/** Gives a function that looks each file up once. */
export function ciNames(): (file: string) => CiName {
  const known = new Map<string, CiName>();
  return (file) => {
    const name = known.get(file) ?? ciName(file);
    known.set(file, name);
    return name;
  };
}
