import { expect, test } from 'vitest';
import { Progress } from '../../src/cli/progress';

function written(isTTY, times) {
  let [text, now] = ['', 0];
  const progress = new Progress({ isTTY, write: (chunk) => (text += chunk) }, () => now);
  times.forEach((time, index) => {
    now = time;
    progress.show(index, times.length);
  });
  progress.clear();
  return text;
}

test('progress shows on a terminal after two seconds, and is wiped', () => {
  expect(written(true, [0, 1999, 2000, 2050, 2100])).toBe('\r2 of 5 files\r4 of 5 files\r\x1b[K');
  expect([written(true, [0, 1999]), written(false, [0, 5000])]).toEqual(['', '']);
});
