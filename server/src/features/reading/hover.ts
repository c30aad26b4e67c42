import { describeValue } from '../../catalog/units';
import { isVmName } from '../../catalog/unixware7/vm';
import { bootAtEach, quantitiesOf, sizesToShow, workedFormula } from '../../model/consequences';
import { findRule } from '../../rules';
import type { Analysis } from '../../rules/engine/analyse';
import type { SettingRecord } from '../../syntax/document';
import { excerpt } from '../../text/encoding';
import { formatBytes } from '../../text/size';
import { spanning, touches, type Position, type Span } from '../../text/positions';
import type { Definition } from '../../resolve/definition';
import { describeField } from '../../machine/schema';
import type { Subject } from '../../resolve/subject';
import type { Paragraph, RichText } from '../../text/markup';
import { targetAt, type Target } from './cursor';
import {
  describeFigures,
  describeMeaning,
  describeObsolete,
  describeOrigin,
  describeRelated,
  describeTypedValue,
} from './facts';

export interface Hover {
  readonly span: Span;
  readonly text: RichText;
}

/** What the tunable yields, with the formula filled in. Without a memory size, one quantity at three sizes. */
export function describeYield({ tuning }: Analysis, name: string): Paragraph[] {
  const { kernel, memoryBytes, inputs } = tuning;
  if (!kernel || !isVmName(name)) return [];
  const boots = bootAtEach(kernel, sizesToShow(memoryBytes), inputs.kernelOverheadBytes);
  const worked = quantitiesOf(name).map((quantity) => boots.map((at) => workedFormula(quantity, at)));
  const varying = worked.find((texts) => new Set(texts).size > 1);
  const steady = worked.filter((texts) => new Set(texts).size === 1).map(([text = '']) => [`→ ${text}`]);
  return [
    ...steady,
    ...(varying ?? []).map((text, index) => [`→ with ${formatBytes(boots[index]?.memoryBytes ?? 0)}, ${text}`]),
  ];
}

function describePending(subject: Subject, record: SettingRecord, definition: Definition): Paragraph[] {
  const running = subject.runningStune();
  if (!running) return [];
  const built = running.document.records.find(
    (other): other is SettingRecord => other.name.text === record.name.text && other.tag === record.tag,
  )?.value;
  if ((built?.integer ?? built?.text) === (record.value?.integer ?? record.value?.text)) return [];
  const current = built
    ? `has ${describeTypedValue(built.integer, built.text, definition)}`
    : 'leaves it at the default';
  return [[{ strong: 'Rebuild pending:' }, ` stune.current ${current}.`]];
}

function describeLead(analysis: Analysis, { record, name }: Target, definition: Definition): Paragraph[] {
  const { subject, tuning } = analysis;
  const title = { strong: excerpt(name.text) };
  const setting =
    name === record.name
      ? subject.settings.find((candidate) => candidate.record === record)
      : tuning.settingOf(name.text);
  if (!setting?.record.value)
    return [[title], ...(record.kind === 'setting' ? [] : describeYield(analysis, name.text))];

  const { text, formula } = setting.record.value;
  const value =
    formula && setting.value !== undefined
      ? `${excerpt(text)} = ${describeValue(setting.value, definition.builtIn)}`
      : describeTypedValue(setting.value, text, definition);
  const isInForce = tuning.settingOf(name.text) === setting;
  const outcome = isInForce
    ? describeYield(analysis, name.text)
    : tuning.kernel && isVmName(name.text)
      ? [['This line has an error, so the model leaves it out.']]
      : [];
  return [[title, ` = ${value}`], ...outcome, ...describePending(subject, setting.record, definition)];
}

function hoverOnTunable(analysis: Analysis, target: Target): Hover | undefined {
  const {
    subject: { dictionary, document },
    tuning,
  } = analysis;
  const { record, name } = target;
  const span = name === record.name ? spanning(name, document.lines[name.line]?.fields.at(-1) ?? name) : name;
  const definition = dictionary.find(name.text, name === record.name ? record.tag : undefined);
  const obsolete = dictionary.catalog.obsolete?.get(name.text);
  if (!definition) {
    return (
      obsolete && {
        span,
        text: [[[{ strong: name.text }, ' is obsolete.'], [describeObsolete(obsolete)]]],
      }
    );
  }
  const facts = [[describeFigures(definition, tuning)], ...describeMeaning(definition, dictionary)];
  const sources = [[`${describeRelated(definition)} ${describeOrigin(definition, dictionary)}`]];
  return { span, text: [describeLead(analysis, target, definition), facts, sources] };
}

function hoverOnDirective({ directives }: Subject, position: Position): Hover | undefined {
  const directive = directives.find(({ marker }) => marker.line === position.line);
  if (directive?.kind === 'machine') {
    const key = directive.assignments.find(({ key, value }) => touches(spanning(key, value ?? key), position))?.key;
    const description = key && describeField(key.text);
    return key && description ? { span: key, text: [[[{ strong: key.text }], [description]]] } : undefined;
  }
  const code = directive?.codes.find((token) => touches(token, position));
  const rule = code && findRule(code.text);
  return rule && { span: code, text: [[[{ strong: rule.code }, `: ${rule.summary}`], [rule.explanation]]] };
}

export function hoverAt(analysis: Analysis, position: Position): Hover | undefined {
  const target = targetAt(analysis.subject.document, position);
  return target ? hoverOnTunable(analysis, target) : hoverOnDirective(analysis.subject, position);
}
