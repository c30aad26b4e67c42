import { softLimit, type Relation } from '../relation';
import { messageFitsQueue, stealingStartsFirst, userFitsSystem } from '../system-v/relations';

const RESOURCES = ['core', 'cpu', 'data', 'fsize', 'nofile', 'pthread', 'rss', 'stack', 'vmem'];

export const relations = (): Relation[] => [
  ...RESOURCES.map((resource) => softLimit(`rlimit_${resource}_cur`, `rlimit_${resource}_max`)),
  messageFitsQueue('msgmax', 'msgmnb'),
  userFitsSystem('maxup', 'nproc'),
  stealingStartsFirst('gpgslo', 'gpgshi'),
];
