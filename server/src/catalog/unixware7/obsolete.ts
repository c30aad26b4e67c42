import type { ObsoleteTunable } from '../tunable';

export const OBSOLETE_TUNABLES: readonly ObsoleteTunable[] = [
  {
    name: 'SYSSEGSZ',
    summary: 'It sized the address space for kernel allocations.',
    successor: 'SEGKMEM_BYTES and SEGKMEM_PERCENT',
  },
  {
    name: 'SEGMAPSZ',
    summary: 'It sized the kernel segment through which files are mapped.',
    // The manual names the SEGKMEM pair here, but it is the SEGMAP pair that sizes this segment.
    successor: 'SEGMAP_BYTES and SEGMAP_PERCENT',
  },
  {
    name: 'PSE_PHYSMEM',
    summary: 'It set memory aside for large shared memory segments.',
    successor: 'DEDICATED_MEMORY',
  },
  { name: 'PIOSEGSZ', summary: 'It sized the kernel address space used for programmed I/O.' },
  { name: 'PIOMAP', summary: 'It sized the map that kept track of the space for programmed I/O.' },
  { name: 'PIOMAXSZ', summary: 'It limited the pages of one programmed I/O transfer.' },
  { name: 'PGOVERFLOW', summary: 'It kept spare buffer headers for paging.' },
  { name: 'NOTPGOVERFLOW', summary: 'It kept spare buffer headers for I/O other than paging.' },
  { name: 'PHYSTOKVMEM', summary: 'It kept low memory mapped for the sake of old drivers.' },
  { name: 'LGDMA_RATIO', summary: 'It decided when file pages were placed in memory that DMA can reach.' },
  { name: 'INTTL', summary: 'It set the time to live of IP packets.', successor: 'inconfig to set ip_ttl' },
  { name: 'ARPHASHBCKTCNT', summary: 'It set the number of buckets in the ARP hash table.' },
  { name: 'ARPHASHBCKTSIZE', summary: 'It set how many entries a bucket of the ARP hash table held.' },
  {
    name: 'ICMPMASKREQ',
    summary: 'It decided whether ICMP requests for the subnet mask were answered.',
    successor: 'inconfig to set icmp_answermask',
  },
  {
    name: 'IP_SRCROUTING',
    summary: 'It decided whether IP took source-routed packets.',
    successor: 'inconfig to set ipnonlocalsrcroute',
  },
  { name: 'IPCKSUM', summary: 'It turned IP checksums on and off.', successor: 'inconfig for IP settings' },
  {
    name: 'IPFORWARDING',
    summary: 'It decided whether the machine passed packets on as a gateway.',
    successor: 'inconfig to set ipforwarding',
  },
  {
    name: 'IPSENDREDIRECTS',
    summary: 'It decided whether a gateway told senders of a better route with ICMP redirects.',
    successor: 'inconfig to set ipsendredirects',
  },
];
