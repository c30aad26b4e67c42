// An invented server, printed as its tools would print it. The layouts are those that docs/snapshot.md gives.
import { projectFromSnapshot } from '../../src/host/import-snapshot';
import { MIB } from '../../src/text/size';

export const STUNE =
  'SHMMAX\t268435456\nSEMMNI\t100\nNPROC\t900\nMAXUP\t400\nSVMMLIM\t0x7FFFFFFF\nHVMMLIM\t0x7FFFFFFF\n';

/** `size` and `resident` are KiB, as ps gives them, and `cpu` is a share of one processor. */
export const ORDERS = {
  host: 'web01',
  date: 'Mon Mar  2 10:00:00 GMT 2026',
  uname: 'UnixWare 5 7.1.4',
  memory: 1024 * MIB,
  cpus: 2,
  swap: [{ blocks: 2097152, free: 2095104 }],
  groups: [
    { command: 'sysproc', count: 1, uid: 0, size: 0, resident: 0, cpu: 0 },
    { command: 'inetd', count: 1, uid: 0, size: 1800, resident: 900, cpu: 0 },
    { command: 'ordersrv', count: 40, uid: 200, size: 204800, resident: 60000, cpu: 0.02 },
    { command: 'ksh', count: 60, uid: 300, size: 1200, resident: 600, cpu: 0 },
    { command: 'invoice', count: 1, uid: 200, size: 20480, resident: 9000, cpu: 0.4 },
  ],
  segments: [{ bytes: 192 * MIB, usedBy: 'ordersrv' }],
  semaphoreSets: Array(14).fill(25),
  queues: 3,
  sar: { freePages: 130000, busy: 60, wait: 0, pageIns: 0, pageOuts: 0, swapOuts: 0, traffic: 800000, kernel: 9 * MIB },
  files: { 'etc/conf/cf.d/stune': STUNE, 'etc/conf/cf.d/stune.current': STUNE },
  /** Tools that are not there. */
  missing: [],
};

const INTERVAL = 60;
const pad = (value, width) => String(value).padStart(width);
const two = (value) => String(Math.floor(value)).padStart(2, '0');
const text = (lines) => lines.map((line) => `${line}\n`).join('');

function processesOf({ groups }, elapsed) {
  let pid = 100;
  return groups.flatMap((group) =>
    Array.from({ length: group.count }, () => {
      // Each process is at another point within its second.
      const time = (7200 + elapsed) * group.cpu + ((pid * 0.618) % 1);
      return { ...group, pid: pid++, time };
    }),
  );
}

function longList(server, elapsed) {
  const hasRss = server.hasRss ?? true;
  const row = (state, uid, pid, parent, priority, middle, size, channel, rest) =>
    `${hasRss ? '' : ' 0'} ${state}${pad(uid, 6)}${pad(pid, 6)}${pad(parent, 6)}${priority}${pad(middle, hasRss ? 6 : 9)}${pad(size, 7)}${pad(channel, 9)} ${rest}`;
  const heading = row(
    'S',
    'UID',
    'PID',
    'PPID',
    '  CLS PRI NI  C',
    hasRss ? 'RSS' : 'ADDR',
    'SZ',
    'WCHAN',
    'TTY      TIME COMD',
  );
  const rows = processesOf(server, elapsed).map(({ uid, pid, size, resident, cpu, time, command }) => {
    const [state, channel] = cpu > 0.2 ? ['O', ''] : ['S', 'd1a07c40'];
    const rest = `?       ${pad(Math.floor(time / 60), 2)}:${two(time % 60)} ${command}`;
    const sizes = hasRss ? [resident, size] : ['d0e51000', Math.ceil(size / 4)];
    return row(state, uid, pid, 1, '   TS  70 20  0', ...sizes, channel, rest);
  });
  return text([heading.replace(/^ 0/, ' F'), ...rows]);
}

function standardList(server) {
  const row = (pid, user, size, time, command) =>
    `${pad(pid, 6)}${pad(user, 9)}${pad(size, 7)}${pad(time, 12)} ${command}`;
  const rows = processesOf(server, INTERVAL).map(({ pid, uid, size, time, command }) =>
    row(
      pid,
      uid ? `user${uid}` : 'root',
      size,
      `${two(time / 3600)}:${two((time / 60) % 60)}:${two(time % 60)}`,
      command,
    ),
  );
  return text([row('PID', 'RUSER', 'VSZ', 'TIME', 'COMMAND'), ...rows]);
}

function ipcs(server) {
  const section = (title, letter, headings, cells) => [
    `T     ID     KEY        MODE       OWNER    GROUP${headings}`,
    `${title}:`,
    ...cells.map((cell, id) => `${letter}${pad(id, 7)} 0x0000${0xa0 + id}f --rw-r-----   orders     dba2${cell}`),
  ];
  const users = ({ usedBy }) => processesOf(server, 0).filter(({ command }) => command === usedBy);
  const shared = (headings, cell) => section('Shared Memory', 'm', headings, server.segments.map(cell));
  const report = (...lines) => text(['IPC status from /dev/kmem as of Mon Mar  2 10:00:00 2026', ...lines]);
  return [
    [
      'ipcs -b',
      report(
        ...section('Message Queues', 'q', ' QBYTES', Array(server.queues).fill(pad(4096, 7))),
        ...shared('  SEGSZ', ({ bytes }) => pad(bytes, 7)),
        ...section(
          'Semaphores',
          's',
          ' NSEMS',
          server.semaphoreSets.map((count) => pad(count, 6)),
        ),
      ),
    ],
    ['ipcs -mo', report(...shared(' NATTCH', (segment) => pad(users(segment).length, 7)))],
    ['ipcs -mp', report(...shared('  CPID  LPID', (segment) => pad(users(segment)[0]?.pid ?? 7, 6).repeat(2)))],
  ];
}

function sar({ uname, sar: { freePages, busy, wait, pageIns, pageOuts, swapOuts, traffic, kernel = 0 } }) {
  const row = (start, cells) => start + cells.map((cell) => pad(cell, 10)).join('');
  const report = (columns, ...more) =>
    text([
      '',
      `${uname}    03/02/26`,
      '',
      row('10:00:00', Object.keys(columns)),
      row('10:00:08', Object.values(columns)),
      ...more,
    ]);
  const rate = (figure) => figure.toFixed(2);
  const [user, waiting] = [Math.round(busy), Math.round(wait)];
  return Object.entries({
    u: report({ '%usr': user, '%sys': 0, '%wio': waiting, '%idle': Math.max(0, 100 - user - waiting) }),
    r: report({ freemem: freePages, freeswap: 200000 }),
    p: uname.startsWith('SCO_SV 3.2')
      ? report({ 'vflt/s': rate(pageIns), 'pflt/s': 2, 'pgfil/s': 0, 'rclm/s': rate(pageOuts) })
      : report({ 'atch/s': 20, 'pgin/s': rate(pageIns / 4), 'ppgin/s': rate(pageIns), 'vflt/s': 30 }),
    g: report({ 'pgout/s': rate(pageOuts / 16), 'ppgout/s': rate(pageOuts), 'vscan/s': 0 }),
    w: report({ 'swpin/s': rate(swapOuts), 'swpot/s': rate(swapOuts), 'vpswout/s': 0 }),
    c: report({ 'scall/s': 4000, 'rchar/s': Math.round(traffic), 'wchar/s': 0 }),
    k: report({ size: 16, mem: kernel / 2, alloc: 0, succ: 9, fail: 0 }, row('        ', [8192, kernel / 2, 0, 9, 0])),
  }).map(([letter, output]) => [`sar -${letter} 8 1`, output]);
}

/** What each command of the script prints, in its order: the command, the output and the exit status. */
export function toolParts(server) {
  const swap = server.swap.map(
    ({ blocks, free }, n) => `${`/dev/swap${n}`.padEnd(20)}7679,${n}       0 ${pad(blocks, 6)} ${pad(free, 6)}`,
  );
  const parts = [
    ['uname -srv', `${server.uname}\n`],
    ['uname -n', `${server.host}\n`],
    ['uname -X', server.unameX],
    ['date', `${server.date}\n`],
    ['memsize', `${server.memory}\n`],
    ['hinv', server.hinv],
    ['psrinfo -n', `${server.cpus}\n`],
    ['swap -l', text([`${'path'.padEnd(20)} dev    swaplo blocks   free`, ...swap])],
    ...ipcs(server),
    ['date -u +%T', '10:00:00\n'],
    ['processes', longList(server, 0)],
    ...sar(server),
    [
      'sar -v 8 1',
      server.tables && text(['10:00:00 proc-sz ov inod-sz ov file-sz ov lock-sz', `10:00:08 ${server.tables}`]),
    ],
    ['date -u +%T', '10:01:00\n'],
    ['processes', longList(server, INTERVAL)],
    ['ps -e -o pid,ruser,vsz,time,comm', standardList(server)],
  ];
  return parts.map(([command, output]) => {
    const tool = command === 'processes' ? 'ps' : command.split(' ')[0];
    return output === undefined || server.missing.includes(tool)
      ? [command, `${tool}: not found\n`, 127]
      : [command, output, 0];
  });
}

function fileParts({ files }) {
  const paths = Object.keys(files);
  const folderOf = (path) => /^(.*(?:tune\.d|sysgen\/mtune))\//.exec(path)?.[1];
  const copy = (path) => [`cat ${path}`, files[path], 0];
  const modules = [...new Set(paths.flatMap((path) => folderOf(path) ?? []))].flatMap((folder) => {
    const members = paths.filter((path) => folderOf(path) === folder);
    return [[`ls ${folder}`, text(members.map((path) => path.slice(folder.length + 1))), 0], ...members.map(copy)];
  });
  return [...paths.filter((path) => !folderOf(path)).map(copy), ...modules];
}

function encoded([command, output, status]) {
  let [high, low, line, lines] = [0, 1, '', ''];
  for (const byte of Buffer.from(`${command}\n${output}[exit ${status}]\n`, 'latin1')) {
    low = (low + byte) % 65521;
    high = (high + low) % 65521;
    if (byte === 10 || line.length > 73) [lines, line] = [`${lines}|${line}${byte === 10 ? '$' : '\\'}\n`, ''];
    if (byte === 9) line += '\\t';
    else if (byte > 31 && byte < 127 && byte !== 92) line += String.fromCharCode(byte);
    else if (byte !== 10) line += `\\${byte.toString(8).padStart(3, '0')}`;
  }
  return `${lines}=${high} ${low}\n`;
}

/** What the script prints for ORDERS with some changes; script.sweep.test.ts holds the two together. */
export function snapshotOf(changes = {}, alterParts = (parts) => parts) {
  const server = { ...ORDERS, ...changes };
  const parts = alterParts([...toolParts(server), ...fileParts(server)]);
  return `TUNELENS SNAPSHOT FORMAT 1\n${parts.map(encoded).join('')}END OF SNAPSHOT, ${parts.length} PARTS\n`;
}

export function projectOf(snapshot, overrides) {
  const project = projectFromSnapshot(Buffer.from(snapshot, 'latin1'), overrides);
  const read = (name) => project.files.get(name)?.toString(name.endsWith('.json') ? 'utf8' : 'latin1');
  return { ...project, read, config: JSON.parse(read('tunelens.json')), said: project.notes.join('\n') };
}

/** Few processes keep the simulations quick. */
export const CLERKS = {
  memory: 128 * MIB,
  groups: [{ command: 'clerk', count: 20, uid: 200, size: 20000, resident: 6000, cpu: 0.02 }],
  segments: [],
};
export const imported = (changes, sar) =>
  projectOf(snapshotOf({ ...changes, sar: { ...ORDERS.sar, kernel: 0, ...sar } }));
export const workloadOf = ({ read }) => JSON.parse(read('server.workload.json'));
