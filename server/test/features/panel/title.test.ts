import { expect, test } from 'vitest';
import { titleOf } from '../../../src/features/panel/title';

test.each([
  ['/hosts/web01/etc/conf/cf.d/stune', '', 'stune in web01'],
  ['/hosts/indy/var/sysgen/stune', '', 'stune in indy'],
  ['/etc/conf/cf.d/stune', '', 'stune'],
  ['/etc/conf/cf.d/stune', 'root:secret@web02:22', 'stune on web02:22'],
  [undefined, '', 'stune'],
])('%s at "%s" is %s', (path, authority, title) => {
  expect(titleOf(path, authority)).toBe(title);
});
