/** `A`, `A or B`, `A, B or C`. */
export function listOf(words: readonly string[], conjunction: 'and' | 'or'): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1) ?? ''}` : words.join('');
}

/** `A, B and 3 more`. */
export function listOfFirst(words: readonly string[], most: number): string {
  return listOf(words.length > most ? [...words.slice(0, most), `${words.length - most} more`] : words, 'and');
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `1 error`, `2 errors`. */
export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A name without what people type differently: `File Server`, `file_server` and `file-server` are one. */
export function foldName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}
