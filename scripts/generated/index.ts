import { assumptionsPage } from './assumptions-page';
import { ownScripts } from './own-scripts';
import { rulesPage } from './rules-page';
import { SCHEMAS } from './schemas';
import { tunablesPage } from './tunables-page';

/** Committed files that are made from the source, by path. A test fails when one is stale. */
export const GENERATED: Readonly<Record<string, () => string>> = {
  'docs/assumptions.md': assumptionsPage,
  'docs/rules.md': rulesPage,
  'docs/tunables.md': tunablesPage,
  'server/src/syntax/script/own-scripts.json': ownScripts,
  ...SCHEMAS,
};
