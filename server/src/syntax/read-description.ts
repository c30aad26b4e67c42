import type { Reading } from './reading';
import type { Scanner } from './scanner';

const OPENER = /^(%+)(C(?!\S))?\s*/;

/** Reads a Dtune line that starts with `%`: a tunable's name, a category, or the description of a category. */
export function readDescriptionOpener(scanner: Scanner): Reading {
  const text = scanner.text.trimEnd();
  const [opener = '', signs = '', describesCategory] = OPENER.exec(text) ?? [];
  if (opener.length === text.length) {
    return {
      content: { kind: 'unreadable' },
      problem: { kind: 'missing-fields', span: scanner.token(0, text.length) },
    };
  }
  if (describesCategory || signs.length > 1) {
    return {
      content: {
        kind: 'heading',
        title: scanner.token(opener.length, text.length),
        level: Math.max(1, signs.length - 1),
      },
    };
  }
  const nameLength = text.slice(opener.length).search(/\s|$/);
  return { content: { kind: 'description', name: scanner.token(opener.length, opener.length + nameLength) } };
}
