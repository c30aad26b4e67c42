// Every server has a file called stune, so a title must say whose it is.
import { basename, dirname, sep } from 'node:path';
import { excerpt, legible } from '../../text/encoding';

const USUAL_FOLDER = /^(?:etc|conf|var|sysgen|mtune|\w+\.d)?$/i;

/** `stune in web01`: the nearest folder that not every server has. `authority` is that of a remote file's URI. */
export function titleOf(path = 'stune', authority = ''): string {
  const host = authority.replace(/^.*@/, '');
  const folder = dirname(path)
    .split(sep)
    .findLast((name) => name !== '.' && !USUAL_FOLDER.test(name));
  return [legible(basename(path)), folder && `in ${excerpt(folder)}`, host && `on ${excerpt(host)}`]
    .filter(Boolean)
    .join(' ');
}
