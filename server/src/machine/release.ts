// One dialect stands for several products. Summaries call each by its own name.
import { foldName } from '../text/english';

const ALIASES: Readonly<Partial<Record<string, string>>> = {
  uw2: 'UnixWare 2',
  unixware2: 'UnixWare 2',
  'svr4.2': 'SVR4.2',
  openunix8: 'Open UNIX 8',
  osr6: 'OpenServer 6',
  openserver6: 'OpenServer 6',
};

/** The product that a name for a dialect stands for, where that is not the dialect's own title. */
export function releaseNamed(typed: string): string | undefined {
  const name = foldName(typed);
  return Object.hasOwn(ALIASES, name) ? ALIASES[name] : undefined;
}

/** Whether it had tunables that the built-in catalog lacks. */
export const isEarlierRelease = (release: string): boolean => /^(?:UnixWare [12]|SVR4\.2)\b/.test(release);
