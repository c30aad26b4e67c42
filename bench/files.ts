import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

export function joinLines(lines: readonly string[]): string {
  return `${lines.join('\n')}\n`;
}

export function writeLines(path: string, lines: readonly string[]): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, joinLines(lines));
}

export function numbered<Item>(length: number, make: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, index) => make(index));
}
