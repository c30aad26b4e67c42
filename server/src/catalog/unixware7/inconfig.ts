/** TCP/IP settings that look like tunables, but are set with inconfig and not in stune. */
export const INCONFIG_NAMES: ReadonlySet<string> = new Set([
  'arp_maxretries',
  'arpprintfs',
  'arpt_down',
  'arpt_keep',
  'arpt_prune',
  'icmp_answermask',
  'icmp_quenchsz',
  'icmp_reply_broadcasts',
  'icmpprintfs',
  'ip_perform_pmtu',
  'ip_ttl',
  'ipforwarding',
  'ipnonlocalsrcroute',
  'ipsendredirects',
  'tcp_offer_big_mss',
]);
