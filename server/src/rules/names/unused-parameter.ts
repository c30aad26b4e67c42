import { deleteSetting } from '../fix';
import type { Rule } from '../rule';

export const unusedParameter: Rule = {
  code: 'unused-parameter',
  severity: 'information',
  scope: 'lines',
  summary: 'The build accepts the name, but the kernel does not use it.',
  explanation:
    'UnixWare 7 keeps a few names, such as SEMMNS and SEMMNU, so that old installers still run. The build still checks ' +
    'their limits, so a value outside them gets out-of-range instead.',
  example: { wrong: 'MAXSLP 5\nSEMMNS 200\n', right: 'MAXSLP 5\n' },
  *check({ subject: { settings, document, candidates, machine } }) {
    if (candidates.length > 1 || machine.isEarlierRelease) return;
    for (const { name, definition, record } of settings) {
      if (!definition?.builtIn?.isUnused) continue;
      yield {
        span: record.name,
        message: `${document.dialect.title} does not use ${name}, so this setting has no effect.`,
        fixes: [deleteSetting(document, record.name)],
      };
    }
  },
};
