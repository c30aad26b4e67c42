// Settings that look like tunables, but do not belong in stune.

export interface OtherFile {
  readonly names: RegExp;
  /** Follows "it". */
  readonly advice: string;
}

export const inFile = (path: string, names: string): OtherFile => ({
  names: new RegExp(`^(?:${names.replaceAll(' ', '|')})$`),
  advice: `belongs in ${path}, not in stune`,
});

/** The names start with a protocol. */
export const inconfig = (path: string): OtherFile => ({
  names:
    /^(?:(?:arpt?|icmp|igmp|in|ip|tcp|udp)_\w+|(?:arp|icmp|igmp|ip|tcp|udp)[a-z]*(?:printfs|cksum|forwarding|redirects|srcroute))$/,
  advice: `looks like a network parameter. The inconfig command sets those, and keeps them in ${path}`,
});
