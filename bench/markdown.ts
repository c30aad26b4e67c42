import type { Results } from './section';

export function milliseconds(value: number): string {
  const digits = value < 10 ? 2 : value < 100 ? 1 : 0;
  return `${value.toFixed(digits)} ms`;
}

export function kibibytes(bytes: number): string {
  return `${count(Math.round(bytes / 2 ** 10))} KiB`;
}

export function mebibytes(bytes: number): string {
  return `${(bytes / 2 ** 20).toFixed(1)} MiB`;
}

export function count(value: number): string {
  return value.toLocaleString('en-US');
}

export function table([header = [], ...rows]: Results['table']): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function sectionReport(title: string, results: Results): string {
  const targets = results.targets.map(({ claim, measured, met }) => [claim, measured, met ? 'met' : '**missed**']);
  const verdicts = table([['Target', 'Measured', 'Result'], ...targets]);
  return [`## ${title}`, results.method, table(results.table), verdicts].join('\n\n');
}
