import { dirname, join } from 'node:path';
import type { Source, Unreadable } from '../text/encoding';
import { FILE_START } from '../text/positions';
import type { Files } from '../host/files';
import { isObject, readJsonSource, type Layer } from './layer';
import { CONFIG_NAME } from '../syntax/paths';

export function findConfig(files: Files, directory: string): string | undefined {
  const path = join(directory, CONFIG_NAME);
  if (files.exists(path)) return path;
  return dirname(directory) === directory ? undefined : findConfig(files, dirname(directory));
}

export function readConfig(files: Files, path: string, source: Source | Unreadable = files.read(path)): Layer {
  const empty = { origin: CONFIG_NAME, fields: {}, rules: [] };
  if ('reason' in source)
    return {
      ...empty,
      faults: [{ path, span: FILE_START, message: `${CONFIG_NAME} ${source.reason}, and is ignored.` }],
    };
  const { result, faults } = readJsonSource(
    path,
    source.text,
    (other) => files.read(other),
    (value = {}, reader) => {
      if (isObject(value)) return reader.read(value);
      reader.reject([], `${CONFIG_NAME} must hold an object, such as { "memory": "256M" }`);
      return undefined;
    },
  );
  return result ?? { ...empty, faults };
}
