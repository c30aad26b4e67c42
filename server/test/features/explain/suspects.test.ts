import { expect, test } from 'vitest';
import { CATALOGS } from '../../../src/catalog';
import { ERRORS, TERMS } from '../../../src/catalog/vocabulary';
import { listSuspects } from '../../../src/features/explain/suspect-list';
import { findSuspects } from '../../../src/features/explain/suspects';
import { DIALECT_IDS } from '../../../src/syntax/dialect';
import { render } from '../../../src/text/markup';
import { analysed } from '../../support/snippets';

const systems = (...dialects) => dialects.map((dialect) => analysed('', { dialect }));
const namesFor = (text, among) => findSuspects(text, among)?.suspects.map(({ name }) => name) ?? [];

test.each([
  ['shmget: Invalid argument', 'SHMMAX'],
  ['could not create shared memory segment: Invalid argument', 'SHMMAX'],
  ['No space left on device semget', 'SEMMNI'],
  ['semget failed: errno=28', 'SEMMNI'],
  ['Dec 21 03:00:01 db1 app[211]: msgget returned ENOSPC, giving up', 'MSGMNI'],
  ['shmat: Too many open files', 'SHMSEG'],
  ['too many open files', 'SFNOLIM'],
  ['Too many open files in system', 'MAX_FILE'],
  ['EMFILE', 'SFNOLIM'],
  ['creat(24)', 'SFNOLIM'],
  ['setgroups: 22', 'NGROUPS_MAX'],
  ['largest message on a queue', 'MSGMAX'],
  ['eagain', 'NPROC'],
  ['shmget failed', 'SHMMAX'],
  ["can't fork", 'NPROC'],
  ['sh: no more processes', 'NPROC'],
  ['msgsnd: No more processes', 'MSGSSZ'],
  ['max user processes', 'MAXUP'],
  ['UX:sh (ls): ERROR: Arg list or environment too large', 'ARG_MAX'],
  ['NOTICE: FILE TABLE OVERFLOW', 'MAX_FILE'],
  ['WARNING: i-node table overflow', 'MAX_INODE'],
  ['CONFIG: stropen - Out of streams (NSTREAM = 64 exceeded)', 'NSTREAM'],
  ['CONFIG: acme - Out of streams (ACME_LINES = 4 exceeded)', 'ACME_LINES'],
  ['sar -g ovclist/s 3', 'NCLIST'],
  ['open files', 'SFNOLIM'],
  ['shared memory', 'SHMMAX'],
  ['core file size', 'SCORLIM'],
  ['file locks', 'FLCKREC'],
  ['name cache', 'DNLCSIZE'],
  ['page out rate', 'PAGEOUTRATE'],
  ['SEGKMEM PSE BYTES', 'SEGKMEM_PSE_BYTES'],
  ['how do I raise shmmax for my database', 'SHMMAX'],
  ['WARNING: NSTRPAGES EXCEEDED ON NODE 2', 'NSTRPAGES'],
  ['out of streams', 'NSTREAM'],
  ['vhand is always running', 'GPGSHI'],
  ['cannot create files larger than 8MB', 'SFSZLIM'],
  ['fork: Not enough space', 'NPROC'],
  ['shmget: [28]', 'SHMMNI'],
  ['inetd[28]: shmget failed', 'SHMMAX'],
  ['no shared memory segment of that size: No space left on device', 'SHMMNI'],
  ['semop on the semaphore failed: No space left on device', 'SEMMNU'],
  ['fcntl failed with status 46', 'FLCKREC'],
  ['make: cannot fork\nmake: *** [all] Error 1', 'NPROC'],
  ['shmget failed (28)', 'SHMMNI'],
  ['shmget failed 28 times', 'SHMMAX'],
  ['shmget failed 28/04/03', 'SHMMAX'],
  ['shmget(5, 28, 0) [28]', 'SHMMNI'],
  ['shmat failed, error 22', 'SHMMAX'],
  ['pthread_create returned 11', 'MAXULWP'],
  ['ledger: write stopped, SVR4 Error: 27', 'SFSZLIM'],
  ['the server failed to allocate its shared memory', 'SHMMAX'],
  ['what is the maximum process size', 'SDATLIM'],
  ['station 4 has exceeded its record locks', 'FLCKREC'],
  ['ulimit could not raise the limit on open files: Invalid argument', 'SFNOLIM'],
  ['setrlimit refused a higher datasize limit: Operation not permitted', 'SDATLIM'],
  ['the mailer is unable to flock its spool', 'FLCKREC'],
  ['why does paging begin with so much memory free', 'LOTSFREEBYTES'],
  ['when are dirty buffers flushed', 'NAUTOUP'],
  ['error 24', 'SFNOLIM'],
  ['shop.php: sem_get() gave No space left on device', 'SEMMNI'],
  ['web server has no mutex: No space left on device', 'SEMMNI'],
  ['the worker could not start a new thread', 'MAXULWP'],
  ['can a file be bigger than 2GB?', 'SFSZLIM'],
  ['what does lotsfreebytes do', 'LOTSFREEBYTES'],
  ['the guide says set shmsys:shminfo_shmmni=200', 'SHMMNI'],
  ['how many filesystems can I mount', 'MAX_MOUNT'],
])('"%s" leads with %s', (text, name) => {
  expect(namesFor(text, systems(...DIALECT_IDS))[0]).toBe(name);
});

test.each([
  'shmget: Permission denied',
  'write: No space left on device',
  'mount: Invalid argument',
  'disk is full',
  'EPERM',
  'semget failed with status: 13',
  'record lock failed: Permission denied',
  // This is ENOLCK on Linux only.
  'fcntl failed with status 37',
  'rsync: some files were not transferred (code 23)',
  'httpd[24]: open of the page failed',
  'stack trace follows: max retries exceeded',
  'the stack of letters on the desk in the front office is over the limit',
  'make: *** [all] Error 24',
  'cp: /dev/shm/orders: No space left on device',
  'error opening file orders',
  'how do I add a user to a group',
  'how do I kill a process',
  'lost connection to server',
  'too many connections',
  'the program fails at login',
  'msgrcv: Arg list too long',
  'how much memory does my machine have',
  'malloc found a corrupt block',
  'the',
  'the shop is open 24 hours',
  'write 27 letters',
  'constructor __proto__',
  '',
])('"%s" points to no tunable', (text) => {
  expect(namesFor(text, systems(...DIALECT_IDS))).toEqual([]);
});

test.each([
  ['unixware7', ['SEMMNI']],
  ['openserver5', ['SEMMNI', 'SEMMNS']],
  ['irix', ['semmni', 'semmns']],
])('on %s, only names that have an effect there are given', (dialect, names) => {
  expect(namesFor('semget ENOSPC', systems(dialect))).toEqual(names);
});

test.each([
  ['vhand takes most of the processor', ['GPGSHI', 'GPGSLO']],
  ['the terminals lose characters', ['NCLIST', 'TTHOG']],
  ['the read cache hit rate is low', ['NBUF']],
])('on OpenServer 5, "%s" points to %s', (text, names) => {
  expect(namesFor(text, systems('openserver5'))).toEqual(names);
});

test.each([
  ['unixware7', 'what is dedicated memory', 'DEDICATED_MEMORY'],
  ['unixware7', 'the buffer cache', 'BUFHWM'],
  ['unixware7', 'NFS and RPC', 'NFS_MAXCLIENTS'],
  ['unixware7', 'how do I tune paging', 'LOTSFREEBYTES'],
  ['openserver5', 'asynchronous I/O', 'NAIOBUF'],
  ['irix', 'open files', 'rlimit_nofile_cur'],
])('on %s, the subject "%s" is looked up and finds %s', (dialect, text, name) => {
  expect(namesFor(text, systems(dialect))).toContain(name);
});

test.each([
  ['openserver5', 'files open on the whole system', 'MAX_FILE'],
  ['svr4', 'how many files can be open system-wide', 'NFILE'],
  ['unixware7', 'system-wide limit on open files', undefined],
  ['unixware7', 'open files per process', 'SFNOLIM'],
  ['openserver5', 'raise the limit on open files for all users', 'NOFILES'],
  ['unixware7', 'shared memory segments per process', 'SHMSEG'],
  ['unixware7', 'highest value of a semaphore', 'SEMVMX'],
  ['unixware7', 'the guide says to raise maxuprc', 'MAXUP'],
  ['openserver5', 'what is rlim_fd_cur here', 'NOFILES'],
  ['irix', 'WARNING: file table overflow', 'nfile'],
  ['irix', 'inode table overflow', 'ninode'],
  ['irix', 'timeout table overflow', 'ncallout'],
])('on %s, "%s" leads with %s', (dialect, text, name) => {
  expect(namesFor(text, systems(dialect))[0]).toBe(name);
});

test.each([
  ['proc-sz ov inod-sz ov file-sz ov lock-sz', '40/100 0 90/200 0 80/150 0 1/10', []],
  ['proc-sz ov inod-sz ov file-sz ov lock-sz', '40/ 100 0 90/ 200 0 80/ 150 7 1/ 10', ['MAX_FILE']],
  ['proc-sz ov inod-sz ov file-sz ov lock-sz', '100/100 0 90/200 0 80/150 0 1/10', ['MAX_PROC', 'MAXUP']],
  ['proc-sz ov inod-sz ov file-sz ov lock-sz', '40/100 0 90/0 0 80/150 0 10/10', ['MAX_FLCKREC']],
  ['ovsiohw/s ovsiodma/s ovclist/s', '0.00 0.00 0.00', []],
  ['ovsiohw/s ovsiodma/s ovclist/s', '0.00 0.00 1.50', ['NCLIST']],
  ['bread/s lread/s %rcache bwrit/s lwrit/s %wcache', '2 200 99 4 20 80', []],
  ['bread/s lread/s %rcache bwrit/s lwrit/s %wcache', '80 200 60 4 20 80', ['NBUF']],
])('a report of sar with %s at %s points to %j', (headings, figures, names) => {
  const report = `$ sar -v 5 1\nSCO_SV web01 3.2v5.0.7 i80386 01/02/2003\n\n10:00:00 ${headings}\n10:00:05 ${figures}\n`;
  for (const text of [report, report.replaceAll('\n', ' ')])
    expect(namesFor(text, systems('openserver5'))).toEqual(names);
});

test('a healthy report does not hide the message beside it', () => {
  const text = 'cannot fork\n10:00:00 proc-sz ov file-sz ov\n10:00:05 40/100 0 80/150 0';
  expect(namesFor(text, systems('openserver5'))).toEqual(['MAX_PROC', 'MAXUP']);
});

test('a name in the text does not hide the tunable that its error points to', () => {
  const text = 'I raised SHMMAX, but shmget still gives ENOSPC';
  expect(namesFor(text, systems('unixware7'))).toEqual(['SHMMAX', 'SHMMNI']);
});

test("an SVR3.2 system's own mtune leaves only the older name", () => {
  const system = analysed('', { dialect: 'svr4', beside: { mtune: 'NOFILES 60 20 100\n' } });
  expect(namesFor('too many open files', [system])).toEqual(['NOFILES']);
});

test('the list gives the symptom once, and what the file says of each suspect', () => {
  const file = analysed('* Tuned.\nMAXUP 10\n', { dialect: 'unixware7' });
  expect(render(listSuspects(findSuspects('cannot fork', [file])), 'plaintext')).toMatch(
    /^Check NPROC and MAXUP when fork fails[^]*NPROC .*\nThis file does not set it[^]*MAXUP .*\nSet to 10 processes on line 2\. That line has an error\./,
  );
});

test.each([
  ['semget failed with status: 28', /^Check SEMMNI when .*\nOn System V, error number 28 is ENOSPC\./],
  ['semget failed with errno 28: No space left on device', /^Check SEMMNI when .*\nBefore you raise/],
  ['No space left on device', /^This is a weak match.*\nA full filesystem gives the same error/],
  ['DB-12 init: semget error in the first instance', /^This is a weak match, and the cause may not be a kernel limit/],
  ['XENIX semaphores', /^This is a weak match\. Your words only appear in the names or descriptions/],
])('the answer to "%s" says what it rests on', (text, opening) => {
  expect(render(listSuspects(findSuspects(text, systems('unixware7'))), 'plaintext')).toMatch(opening);
});

test.each(DIALECT_IDS.filter((id) => id !== 'coherent'))(
  'on %s, every term among the keywords is defined',
  (dialect) => {
    const keywords = CATALOGS[dialect]
      .symptoms()
      .flatMap(({ keywords = [], weakKeywords = [] }) => [...keywords, ...weakKeywords]);
    const terms = keywords.join(' ').match(/\b[A-Z]\w+/g);
    expect(terms.filter((term) => !(term in TERMS) && !(term in ERRORS))).toEqual([]);
  },
);
