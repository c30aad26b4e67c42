import { escapeMarkdown } from '../../server/src/text/markup';

export function page(title: string, source: string, ...blocks: string[]): string {
  return `<!-- Generated from ${source} by \`npm run generate\`. -->\n\n# ${title}\n\n${blocks.join('\n\n')}\n`;
}

export function table(heading: readonly string[], rows: readonly (readonly string[])[]): string {
  return [heading, heading.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export const text = (words: string | undefined): string => escapeMarkdown(words ?? '');
export const code = (words: string): string => `\`${words}\``;
