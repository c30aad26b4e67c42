import { DIALECT_IDS, type DialectId } from '../syntax/dialect';

/** One limit under each system's name for it, in the order of DIALECT_IDS. */
const COUNTERPARTS: readonly (readonly (string | null)[])[] = [
  ['NPROC', 'MAX_PROC', 'NPROC', 'nproc'],
  ['MAXUP', 'MAXUP', 'MAXUP', 'maxup'],
  ['NGROUPS_MAX', 'NGROUPS', 'NGROUPS_MAX', 'ngroups_max'],
  ['ARG_MAX', null, 'ARG_MAX', 'ncargs'],
  ['SHLBMAX', null, 'SHLBMAX', 'shlbmax'],
  ['SFNOLIM', 'NOFILES', 'SFNOLIM', 'rlimit_nofile_cur'],
  ['HFNOLIM', null, 'HFNOLIM', 'rlimit_nofile_max'],
  ['SFSZLIM', 'ULIMIT', 'SFSZLIM', 'rlimit_fsize_cur'],
  ['HFSZLIM', null, 'HFSZLIM', 'rlimit_fsize_max'],
  ['SCORLIM', null, 'SCORLIM', 'rlimit_core_cur'],
  ['HCORLIM', null, 'HCORLIM', 'rlimit_core_max'],
  ['SCPULIM', null, 'SCPULIM', 'rlimit_cpu_cur'],
  ['HCPULIM', null, 'HCPULIM', 'rlimit_cpu_max'],
  ['SDATLIM', null, 'SDATLIM', 'rlimit_data_cur'],
  ['HDATLIM', null, 'HDATLIM', 'rlimit_data_max'],
  ['SSTKLIM', null, 'SSTKLIM', 'rlimit_stack_cur'],
  ['HSTKLIM', null, 'HSTKLIM', 'rlimit_stack_max'],
  ['SVMMLIM', null, 'SVMMLIM', 'rlimit_vmem_cur'],
  ['HVMMLIM', null, 'HVMMLIM', 'rlimit_vmem_max'],
  ['FLCKREC', 'MAX_FLCKREC', 'FLCKREC'],
  ['DNLCSIZE', 'CACHEENTS', null, 'ncsize'],
  [null, 'SEMMNU', 'SEMMNU', 'semmnu'],
  ['S5NINODE', null, 'NS5INODE'],
  [null, 'MAX_FILE', 'NFILE', 'nfile'],
  [null, 'MAX_INODE', 'NINODE'],
  [null, 'MAX_REGION', 'NREGION'],
  [null, 'NCALL', 'NCALL'],
  ['SHMSEG', 'SHMSEG', 'SHMSEG', 'sshmseg'],
  [null, 'GPGSLO', 'GPGSLO', 'gpgslo'],
  [null, 'GPGSHI', 'GPGSHI', 'gpgshi'],
];

/** Names from guides to systems that have no stune: which system, and the same limit's name in the table above. */
const GUIDE_NAMES: ReadonlyMap<string, readonly [system: string, name: string]> = new Map([
  ['maxuprc', ['HP-UX and Solaris', 'MAXUP']],
  ['maxuproc', ['AIX', 'MAXUP']],
  ['max_proc_per_user', ['Tru64', 'MAXUP']],
  ['child_max', ['POSIX', 'MAXUP']],
  ['max_nprocs', ['Solaris', 'NPROC']],
  ['maxfiles', ['HP-UX', 'SFNOLIM']],
  ['maxfiles_lim', ['HP-UX', 'HFNOLIM']],
  ['rlim_fd_cur', ['Solaris', 'SFNOLIM']],
  ['rlim_fd_max', ['Solaris', 'HFNOLIM']],
  ['open_max', ['POSIX', 'SFNOLIM']],
  ['open_max_soft', ['Tru64', 'SFNOLIM']],
  ['open_max_hard', ['Tru64', 'HFNOLIM']],
  ['nofile', ['Linux', 'SFNOLIM']],
  ['maxdsiz', ['HP-UX', 'SDATLIM']],
  ['maxssiz', ['HP-UX', 'SSTKLIM']],
  ['nflocks', ['HP-UX', 'FLCKREC']],
  ['ncallout', ['HP-UX and IRIX', 'NCALL']],
]);

/** IRIX writes these in lower case, and the others in upper. */
const SAME_BUT_FOR_CASE = /^(?:SHM(?:MAX|MIN|MNI)|SEM(?:MNI|MNS|MSL|OPM|UME|VMX|AEM)|MSG(?:MAX|MNB|MNI|SEG|SSZ|TQL))$/i;

/** The system whose guides use this name, if it is none of those that Tunelens knows. */
export const guideThatHas = (name: string): string | undefined => GUIDE_NAMES.get(name.toLowerCase())?.[0];

/** Every system's name for the same limit. */
export function namesOfLimit(name: string): readonly (string | null)[] | undefined {
  const listed = GUIDE_NAMES.get(name.toLowerCase())?.[1] ?? name;
  return COUNTERPARTS.find((names) => names.includes(listed));
}

/** What this system calls a limit, whichever system's name is given. Undefined where it is not known to have one. */
export function nameOn(dialect: DialectId, name: string): string | undefined {
  const row = namesOfLimit(name);
  if (row) return row[DIALECT_IDS.indexOf(dialect)] ?? undefined;
  if (dialect === 'coherent' || !SAME_BUT_FOR_CASE.test(name)) return undefined;
  return dialect === 'irix' ? name.toLowerCase() : name.toUpperCase();
}

/** This system's name for what another system calls `name`, where the two differ. Their units may differ too. */
export function counterpartOn(dialect: DialectId, name: string): string | undefined {
  const counterpart = nameOn(dialect, name);
  return counterpart === name ? undefined : counterpart;
}
