// Every server has a file called stune, so a title must say whose it is.
import { basename, dirname, sep } from 'node:path';
import { excerpt, legible } from '../../text/encoding';

const USUAL_FOLDER = /^(?:\.|etc|conf|var|sysgen|mtune|\w+\.d)?$/i;

/**
 * `stune of web01 in monday`. The folder is the nearest one that not every server has, and tells two imports of one
 * server apart. `authority` is that of a remote file's URI.
 */
export function titleOf(path = 'stune', authority = '', server?: string): string {
  const host = authority.replace(/^.*@/, '');
  const folder = dirname(path)
    .split(sep)
    .findLast((name) => !USUAL_FOLDER.test(name));
  const parts = [
    legible(basename(path)),
    server && `of ${server}`,
    folder && folder !== server && `in ${excerpt(folder)}`,
    host && `on ${excerpt(host)}`,
  ];
  return parts.filter(Boolean).join(' ');
}
