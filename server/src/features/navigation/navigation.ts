// Definitions, references and renaming across a tree.
import { generationOf } from '../../resolve/mentions';
import type { Subject } from '../../resolve/subject';
import { isNameTooLong } from '../../syntax/dialect';
import { plainNameOf, RUNNING_STUNE_NAME } from '../../syntax/paths';
import { excerpt } from '../../text/encoding';
import type { Place, Position, Token } from '../../text/positions';
import { namesOn, targetAt } from './cursor';

export interface Occurrence extends Place {
  readonly isDefinition: boolean;
}

export function definitionAt({ document, dictionary }: Subject, position: Position): Place | undefined {
  const target = targetAt(document, position);
  if (!target) return undefined;
  const { name, record } = target;
  const { points, rows } = dictionary.mentionsOf(name.text);
  const site = dictionary.find(name.text, name === record.name ? record.tag : undefined)?.site;
  // A computed line is never the place to edit, if the curve it came from is at hand.
  const original = (site && generationOf(site) ? (points[0] ?? rows[0]) : undefined) ?? site;
  return original && { path: original.file.path, span: original.record.name };
}

function occurrencesOf(subject: Subject, name: string): Occurrence[] {
  return [...subject.dictionary.files, ...subject.stunes()].flatMap(({ path, document }) =>
    document.records.flatMap((record) =>
      namesOn(record)
        .filter((token) => token.text === name)
        .map((span) => ({
          path,
          span,
          isDefinition: span === record.name && (record.kind === 'definition' || record.kind === 'point'),
        })),
    ),
  );
}

export function referencesAt(subject: Subject, position: Position): Occurrence[] {
  const name = targetAt(subject.document, position)?.name;
  return name ? occurrencesOf(subject, name.text) : [];
}

/** It records what the running kernel was built with, so an edit would falsify it. */
function isRunningStune(path: string | undefined): boolean {
  return path !== undefined && plainNameOf(path) === RUNNING_STUNE_NAME;
}

export function placesToRename(subject: Subject, name: string): Place[] {
  return occurrencesOf(subject, name).filter(({ path }) => !isRunningStune(path));
}

export interface RefusedRename {
  readonly refusal: string;
}

export function renameTargetAt(
  { path, document, dictionary }: Subject,
  position: Position,
): Token | RefusedRename | undefined {
  const name = targetAt(document, position)?.name;
  if (!name) return undefined;
  if (isRunningStune(path))
    return { refusal: `${RUNNING_STUNE_NAME} records how the running kernel was built. Rename in stune instead.` };
  if (dictionary.catalog.tunables.has(name.text))
    return { refusal: `${name.text} is the kernel's own tunable, and cannot be renamed.` };
  return dictionary.isOwn(name.text) ? name : { refusal: `${excerpt(name.text)} is not defined in this tree.` };
}

export function checkNewName(
  { document: { dialect }, dictionary }: Subject,
  oldName: string,
  name: string,
): RefusedRename | undefined {
  if (!/^[A-Za-z_]\w*$/.test(name))
    return { refusal: 'A name has letters, digits and underscores, and does not start with a digit.' };
  if (isNameTooLong(name, dialect))
    return { refusal: `${dialect.title} allows ${dialect.longestName ?? 0} characters in a name.` };
  const isTaken = name !== oldName && (dictionary.isOwn(name) || dictionary.catalog.tunables.has(name));
  return isTaken ? { refusal: `${name} is already a tunable.` } : undefined;
}
