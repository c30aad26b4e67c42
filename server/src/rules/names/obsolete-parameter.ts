import { CATALOGS } from '../../catalog';
import { deleteSetting } from '../fix';
import type { Rule } from '../rule';

export const obsoleteParameter: Rule = {
  code: 'obsolete-parameter',
  severity: 'warning',
  scope: 'lines',
  summary: 'The tunable belongs to an earlier release.',
  explanation:
    'The message names its successor, if it has one. If your own definition files still define the name, there is ' +
    'no finding. If they do not, the line fails the build and is an error. Nothing is obsolete if you declare ' +
    'UnixWare 2 or SVR4.2.',
  example: { wrong: 'SEGKMEM_PERCENT 60\nSYSSEGSZ 4096\n', right: 'SEGKMEM_PERCENT 60\n' },
  *check({ subject: { settings, dictionary, document, candidates, fitsNoCatalog, machine } }) {
    if (fitsNoCatalog || machine.isEarlierRelease) return;
    for (const { name, record, definition } of settings) {
      const obsolete = definition ? undefined : dictionary.catalog.obsolete?.get(name);
      if (!obsolete || candidates.slice(1).some(({ id }) => CATALOGS[id].tunables.has(name))) continue;
      const failsBuild = dictionary.hasOwn && dictionary.tree.unreadable.length === 0;
      const fact = failsBuild
        ? `is obsolete and not defined on this system, so ${document.dialect.onBadSetting}`
        : 'is obsolete';
      yield {
        span: record.name,
        severity: failsBuild ? 'error' : 'warning',
        message: `${name} ${fact}. ${obsolete.summary} ${obsolete.successor ? `Use ${obsolete.successor}.` : 'Nothing takes its place.'}`,
        fixes: [deleteSetting(document, record.name)],
      };
    }
  },
};
