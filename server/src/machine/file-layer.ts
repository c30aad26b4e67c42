import { CONFIG_NAME } from '../syntax/paths';
import type { Source, Unreadable } from '../text/encoding';
import { FILE_START } from '../text/positions';
import { isObject, readJsonSource, type Layer, type ReadFile } from './layer';

/** What a tunelens.json declares. */
export function readFileLayer(path: string, source: Source | Unreadable, read: ReadFile): Layer {
  const empty = { origin: CONFIG_NAME, fields: {}, rules: [] };
  if ('reason' in source)
    return {
      ...empty,
      faults: [{ path, span: FILE_START, message: `${CONFIG_NAME} ${source.reason}, and is ignored.` }],
    };
  const { result, faults } = readJsonSource(path, source.text, read, (value = {}, reader) => {
    if (isObject(value)) return reader.read(value);
    reader.reject([], `${CONFIG_NAME} must hold an object, such as { "memory": "256M" }`);
    return undefined;
  });
  return result ?? { ...empty, faults };
}
