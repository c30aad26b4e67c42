import type { DialectId } from '../../syntax/dialect';
import { wordsOf } from './columns';

/** Their release numbers can look like those of System V, whose own name is often that of the host. */
const OTHER_SYSTEMS = /^(?:Linux|SunOS|AIX|HP-UX|ULTRIX|OSF1|Darwin|DragonFly|Minix|QNX|GNU.*|\w*BSD.*|CYGWIN.*)$/i;

/** The system that `uname -srv` names, if it is one that we know. UnixWare 2 is told from SVR4 by its mtune.d. */
export function dialectOfUname(uname: string, hasModules: boolean): DialectId | undefined {
  const [name = '', release = ''] = wordsOf(uname);
  if (OTHER_SYSTEMS.test(name)) return undefined;
  if (/^IRIX(?:64)?$/.test(name)) return 'irix';
  if (/^coherent$/i.test(name)) return 'coherent';
  if (/^(?:SINIX|ReliantUNIX)/.test(name)) return 'svr4';
  if (name === 'SCO_SV' && release === '3.2') return 'openserver5';
  if (release === '5') return 'unixware7';
  if (/^4\.\d\w*(?:\.\d+)?$/.test(release)) return hasModules ? 'unixware7' : 'svr4';
  return undefined;
}

/** The product and its release, where `uname -srv` or SCO's `uname -X` shows more than the dialect. */
export function releaseOfUname(uname: string, extended: string | undefined, dialect?: DialectId): string | undefined {
  const [, release = '', last = ''] = wordsOf(uname);
  const version = /^\d+(?:\.\d+)+[a-z]?$/.test(last) ? last : '';
  if (dialect === 'irix') return `IRIX ${release}`;
  if (dialect === 'openserver5') {
    const number = /^Release *= *3\.2v(5[\d.]*)/m.exec(extended ?? '')?.[1] ?? version;
    return number.startsWith('5') ? `OpenServer ${number}` : undefined;
  }
  if (dialect !== 'unixware7') return undefined;
  if (release !== '5') return /^[12]\./.test(version) ? `UnixWare ${version}` : 'UnixWare 2';
  if (version.startsWith('6.') || uname.startsWith('SCO_SV')) return `OpenServer ${version || '6'}`;
  return version ? `${version.startsWith('8.') ? 'Open UNIX' : 'UnixWare'} ${version}` : undefined;
}
