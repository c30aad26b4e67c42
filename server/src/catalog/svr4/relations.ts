import { atMost, under, type Relation } from '../relation';
import { commonRelations, fitsAddressSpace, regionsSuffice, stealingStartsFirst } from '../system-v/relations';

export const relations = (): Relation[] => [
  ...commonRelations(),
  ...fitsAddressSpace(),
  stealingStartsFirst('GPGSLO', 'GPGSHI'),
  atMost('NINODE', 'NS5INODE', 'the s5 inodes would run out before the inode table is full'),
  under('STRLOFRAC', 'STRMEDFRAC', 'no STREAMS buffers would be kept for requests of medium priority'),
  // The rule is SVR3.2's. SVR4.0, which brought the resource limits, still lists NREGION.
  { ...regionsSuffice('NREGION', 'NPROC'), unlessThereIs: 'SVMMLIM' },
];
