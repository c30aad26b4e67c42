import { InvalidArgumentError, Option, type Command } from 'commander';
import { PRESET_NAMES } from '../model/workload/presets';
import { DIALECT_IDS } from '../syntax/dialect';
import type { ColourChoice } from './terminal';

export interface CommonOptions {
  readonly memory?: string;
  readonly dialect?: string;
  readonly workload?: string;
  readonly scale?: number;
  readonly whatIf?: boolean;
  readonly stdinFilename?: string;
  readonly file?: string;
  readonly color: ColourChoice;
}

function parseNumber(text: string): number {
  if (!/^\d{1,15}(?:\.\d+)?$/.test(text)) throw new InvalidArgumentError('Expected a number.');
  return Number(text);
}

export function parseWhole(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('Expected a whole number of up to nine digits.');
  return Number(text);
}

export const memoryOption = (description = 'physical memory, with a binary unit: 256M, 2G'): Option =>
  new Option('-m, --memory <size>', description);

export const formatOption = (...formats: string[]): Option =>
  new Option('-f, --format <format>', 'output format').choices(['text', ...formats]).default('text');

export const stdinOption = (): Option =>
  new Option('--stdin-filename <path>', 'the path that - stands for: it gives the kind, the tree and tunelens.json');

export const baseOption = (): Option =>
  new Option('--file <stune>', "run a script on top of this stune's settings and tree, not on the defaults");

export function withWorkloadOptions(command: Command): Command {
  return command
    .option('-w, --workload <name>', `what the machine runs: ${PRESET_NAMES.join(', ')}, or a .json file`)
    .option('--scale <factor>', "multiply the workload's size", parseNumber);
}

export function withCommonOptions(command: Command): Command {
  return command
    .option('-d, --dialect <system>', `the files' system, detected if absent: ${DIALECT_IDS.join(', ')}`)
    .addOption(new Option('--color <when>', 'colour the output').choices(['auto', 'always', 'never']).default('auto'));
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}
