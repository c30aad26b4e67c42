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

test('two imports of one server are told apart by their folders', () => {
  const titles = ['web01', 'monday'].map((folder) => titleOf(`/${folder}/etc/conf/cf.d/stune`, '', 'web01'));
  expect(titles).toEqual(['stune of web01', 'stune of web01 in monday']);
});
