import type { Catalog } from '../catalog';
import type { Tunable } from '../tunable';

export type Meaning = Pick<Tunable, 'unit' | 'unlimited' | 'reservesBytes' | 'summary' | 'note'>;

/** The systems that descend from SVR4 or its ancestor, and kept many of its names. */
export interface Descendants {
  readonly unixware7: Catalog;
  readonly openserver5: Catalog;
}

const AS_ON_UNIXWARE = `ARG_MAX BUFHWM DSTFLAG FDFLUSHR FLCKREC KDBSECURITY MAXCLSYSPRI MAXDMAPAGE MAXMINOR MAXUP
  MSGMAX MSGMNB MSGMNI MSGTQL NAUTOPUSH NAUTOUP NCPYRIGHT NDQUOT NEMAP NGROUPS_MAX NLOG NPBUF NPROC NRNODE NSCRN NSTRPUSH
  NUMSAD PRFMAX PUTBUFSZ RSTCHOWN SANITYCLK SEMAEM SEMMNI SEMMSL SEMOPM SEMUME SEMVMX SHMMAX SHMMIN SHMMNI SHMSEG
  STRCTLSZ STRMSGSZ STRTHRESH TIMEZONE TSMAXUPRI XSDSEGS XSDSLOTS XSEMMAX SCORLIM HCORLIM SCPULIM HCPULIM SDATLIM HDATLIM
  SFNOLIM HFNOLIM SFSZLIM HFSZLIM SSTKLIM HSTKLIM SVMMLIM HVMMLIM`;

const AS_ON_OPENSERVER = `BDFLUSHR GPGSHI GPGSLO KDBSYMSIZE MAXSLICE NCALL NCLIST NFILE NHBUF NINODE NKDVTTY NMOUNT NMUXLINK
  NOFILES NSTREAM NUMSP NUMSXT NUMTIM NUMTRW NUMXT SEMMAP SEMMNS SEMMNU ULIMIT`;

const STREAMS_BLOCK_SIZES = [4, 16, 64, 128, 256, 512, 1024, 2048, 4096];

function borrowed(names: string, title: string, { tunables }: Catalog): [string, Meaning][] {
  const note = `The meaning is that of the same name on ${title}.`;
  return names.split(/\s+/).map((name) => {
    const { unit, unlimited, reservesBytes, summary } = tunables.get(name) ?? {};
    return [name, { unit, unlimited, reservesBytes, summary, note }];
  });
}

/** Only what a name or a descendant makes sure. The other names have limits and no meaning. */
export function meanings({ unixware7, openserver5 }: Descendants): ReadonlyMap<string, Meaning> {
  const own: Record<string, Meaning> = {
    MSGMAP: { unit: 'entries', summary: 'The size of the map that keeps track of free space for messages.' },
    MSGSEG: { unit: 'segments', summary: 'The memory for all waiting messages is this number times MSGSSZ.' },
    MSGSSZ: { unit: 'bytes', summary: 'The memory for all waiting messages is this size times MSGSEG.' },
    NBUF: { summary: 'It sizes the buffer cache.' },
    NQUEUE: { unit: 'queues', summary: 'How many STREAMS queues there are.' },
    NREGION: { unit: 'regions', summary: 'How many memory regions can exist on the whole system.' },
    NS5INODE: { unit: 'inodes', summary: 'How many inodes of s5 filesystems can be in memory.' },
    UFSNINODE: { unit: 'inodes', summary: 'How many inodes of ufs filesystems can be in memory.' },
    PIOMAP: { summary: 'The size of the map that keeps track of the space for programmed I/O.' },
    PIOMAXSZ: { unit: 'pages', summary: 'The most that one programmed I/O transfer can carry.' },
    PIOSEGSZ: { summary: 'The size of the kernel address space for programmed I/O.' },
    SEGMAPSZ: { summary: 'The size of the kernel segment through which files are mapped.' },
    SYSSEGSZ: { summary: 'The size of the address space for kernel allocations.' },
    SHLBMAX: { unit: 'libraries', summary: 'How many static shared libraries can be attached to one process.' },
    STRLOFRAC: { unit: 'percent', summary: 'The share of STREAMS buffers open to requests of low priority.' },
    STRMEDFRAC: { unit: 'percent', summary: 'The share of STREAMS buffers open to requests of medium priority.' },
  };
  for (const bytes of STREAMS_BLOCK_SIZES)
    own[`NBLK${bytes}`] = { unit: 'buffers', summary: `How many STREAMS buffers of ${bytes} bytes there are.` };
  return new Map([
    ...borrowed(AS_ON_UNIXWARE, 'UnixWare 7', unixware7),
    ...borrowed(AS_ON_OPENSERVER, 'OpenServer 5', openserver5),
    ...Object.entries(own),
  ]);
}
