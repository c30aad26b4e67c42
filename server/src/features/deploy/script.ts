// The part of a deploy script that is about one change. deploy.sh follows it.
import { quote } from 'shlex';
import wrapAnsi from 'wrap-ansi';
import { checksumOf } from '../../text/checksum';
import { encode, PLAIN } from '../../text/encoding';
import { spellSize } from '../../text/size';
import { IDTUNE, type Step } from '../diff/idtune';
import { describeSettingChanges } from '../summary/server';
import { underRoot, type Plan } from './plan';
import { cautionsOf, nextStepsOf, titleOf, USES } from './wording';

const WIDTH = 76;

/** A terminal could change any other character on the way to the server. */
const linesOf = (sentence: string): string[] => wrapAnsi(sentence.replace(/[^ -~]/g, '?'), WIDTH).split('\n');

/** The bar keeps a user's words from being taken for a directive to ShellCheck or to Tunelens. */
const quoted = (sentence: string): string[] => linesOf(sentence).map((line, index) => `${index ? '| ' : '-'} ${line}`);

function headOf(plan: Plan, origin: string): string[] {
  const cautions = cautionsOf(plan).flatMap(quoted);
  const paragraphs = [
    [`${titleOf(plan).replace(/[^ -~]/g, '?')}:`],
    plan.difference.settings.flatMap((change) => quoted(describeSettingChanges([change]))),
    ...(cautions.length > 0 ? [['Before you run it:', ...cautions]] : []),
    ['Run it there as root. After any failure, stune is as it was. It never reboots.'],
    USES.flatMap(([command, effect]) => [`  ${command}`, `      ${effect}`]),
    [origin.replace(/[^ -~]/g, '?'), 'DEPLOY_ROOT, if set, is put before every path that it uses.'],
  ];
  return paragraphs.flatMap((lines) => [...lines.map((line) => `# ${line}`), '#']);
}

function readBack({ name, value = '', isDefault }: Step): string {
  return `read_back ${name} ${quote(value.replace(/ +/g, ' '))}${isDefault ? " ''" : ''}`;
}

const define = (name: string, commands: readonly string[]): string[] => [
  `${name}() {`,
  ...commands.map((command) => `  ${command}`),
  '}',
  '',
];

export function deployScript(plan: Plan, origin: string, fixedPart: string): string {
  const { host, commands, steps, before, otherLines } = plan;
  const { workingDirectory } = commands;
  const { document, machine, source } = before.subject;
  const calls = steps.map(({ name, command }) => `${command} ||\n    fail 'The change to ${name} failed.'`);
  const imported = checksumOf(encode(source)).join(' ');
  const [, ...sums] = checksumOf([imported, ...calls].join('\n'));
  const variables = {
    server: host,
    stune_path: commands.stunePath,
    tuner: IDTUNE,
    builder: commands.builder,
    build_command: commands.rebuild,
    names: steps.map(({ name }) => name).join(' '),
    imported,
    other_lines: checksumOf(encode({ text: otherLines, encoding: PLAIN })).join(' '),
    // With this, its folder's name has the 14 characters that the oldest file systems allow.
    id: sums.map((sum) => sum.toString(16).padStart(4, '0')).join(''),
  };
  const enter = workingDirectory === undefined ? [] : [`cd ${underRoot(workingDirectory)}`];
  return [
    '#!/bin/sh',
    ...headOf(plan, origin),
    `# tunelens: dialect=${document.dialect.id}${machine.memoryBytes ? ` memory=${spellSize(machine.memoryBytes)}` : ''}`,
    '# The old Bourne shell has only backquotes and numbers for signals, and its test\n# misreads some words.',
    '# shellcheck disable=SC1003,SC2006,SC2015,SC2016,SC2172,SC2268',
    '',
    ...define('change', [
      ...enter.map((command) => `${command} || fail 'The folder of the tools is missing.'`),
      ...calls,
      ...steps.map(readBack),
    ]),
    ...define('build', [[...enter, underRoot(commands.rebuild)].join(' && ')]),
    ...define(
      'advise',
      nextStepsOf(plan).flatMap((sentence) => linesOf(sentence).map((line) => `echo ${quote(line)}`)),
    ),
    '# "imported" and "other_lines" are checksums of the stune that this change is for.',
    ...Object.entries(variables).map(([name, value]) => `${name}=${quote(value)}`),
    '',
    fixedPart,
  ].join('\n');
}
