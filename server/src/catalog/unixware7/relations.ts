import { poolAtMost, type Relation } from '../relation';
import { commonRelations, fitsAddressSpace } from '../system-v/relations';

/** Those among the VM tunables belong to the model. */
export const relations = (): Relation[] => [
  ...commonRelations(),
  ...fitsAddressSpace(),
  poolAtMost('MSGSSZ', 'MSGSEG', 0x1000000n, 'waiting messages'),
];
