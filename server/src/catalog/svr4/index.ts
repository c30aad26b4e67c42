import { byName, type Catalog } from '../catalog';
import { limits, type Tunable } from '../tunable';
import { stockLimits } from './limits';
import { meanings, type Descendants } from './meanings';
import { relations } from './relations';
import { symptoms } from './symptoms';

export function svr4(descendants: Descendants): Catalog {
  const known = meanings(descendants);
  const tunables = Object.entries(stockLimits()).map(([name, [min, max]]): Tunable => ({
    name,
    group: 'Stock SVR4.0',
    basis: 'stock SVR4.0',
    ...limits(min, max),
    ...known.get(name),
  }));
  return {
    tunables: byName(tunables),
    isBroad: false,
    relations: relations(),
    symptoms,
    definitionsPath: '/etc/conf/cf.d/mtune',
    idtune: {
      stunePath: '/etc/conf/cf.d/stune',
      canReset: false,
      checksRange: true,
      refusalStatus: 1,
      options: ['', 'f', 'm'],
      floorComparesWith: 'line',
      asksAbout: 'a line',
      quietOptions: ['f'],
      comparesHex: false,
      rebuild: '/etc/conf/bin/idbuild',
      builder: '/etc/conf/bin/idbuild',
      bootingOldKernel: [
        'Where the old kernel is kept depends on the vendor: often as unix.old or /OLD.unix.',
        'Before you reboot, look up in the manual how to boot it, in case the new one does not boot.',
      ],
    },
  };
}
