import { slice, type Token } from '../text/positions';
import type { Reading } from './reading';

const OPENER = /^(%+)(C(?!\S))?\s*/;

/** Reads a Dtune line that starts with `%`: a tunable's name, a category, or the description of a category. */
export function readDescriptionOpener(clean: Token): Reading {
  const text = clean.text.trimEnd();
  const [opener = '', signs = '', describesCategory] = OPENER.exec(text) ?? [];
  if (opener.length === text.length) {
    return {
      content: { kind: 'unreadable' },
      problem: { kind: 'missing-fields', span: slice(clean, 0, text.length) },
    };
  }
  if (describesCategory || signs.length > 1) {
    return {
      content: {
        kind: 'heading',
        title: slice(clean, opener.length, text.length),
        level: Math.max(1, signs.length - 1),
      },
    };
  }
  const nameLength = text.slice(opener.length).search(/\s|$/);
  return { content: { kind: 'description', name: slice(clean, opener.length, opener.length + nameLength) } };
}
