// Settings that look like tunables, but do not belong in stune.

export interface OtherFile {
  readonly names: RegExp;
  /** The names, or some of them, for the reference page. */
  readonly examples: string;
  /** Follows "it". */
  readonly advice: string;
}

export const inFile = (path: string, names: string): OtherFile => ({
  names: new RegExp(`^(?:${names.replaceAll(' ', '|')})$`),
  examples: names,
  advice: `belongs in ${path}, not in stune`,
});

/** The names start with a protocol. */
export const inconfig = (path: string): OtherFile => ({
  names:
    /^(?:(?:arpt?|icmp|igmp|in|ip|tcp|udp)_\w+|(?:arp|icmp|igmp|ip|tcp|udp)[a-z]*(?:printfs|cksum|forwarding|redirects|srcroute))$/,
  examples: 'arpt_keep icmp_answermask ip_ttl ipforwarding tcp_offer_big_mss',
  advice: `looks like a network parameter. The inconfig command sets those, and keeps them in ${path}`,
});
