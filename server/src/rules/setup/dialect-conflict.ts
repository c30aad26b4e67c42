import { DIALECTS, titlesOf } from '../../syntax/dialect';
import { FILE_START } from '../../text/positions';
import type { Rule } from '../rule';

export const dialectConflict: Rule = {
  code: 'dialect-conflict',
  severity: 'warning',
  scope: 'setup',
  summary: 'The definition files are for another system than the declared one.',
  explanation:
    "The tree's own limits outrank the built-in ones, so the settings would be checked against the wrong system. This " +
    'happens when a stune is tried for a move to another system while its old mtune lies beside it. Until that is ' +
    'settled, --fix and raise change no file of the tree.',
  example: {
    wrong: '* tunelens: dialect=unixware7\nMAX_PROC 900\n',
    right: '* tunelens: dialect=openserver5\nMAX_PROC 900\n',
    beside: { mtune: 'MAX_PROC 0 50 16000\n' },
  },
  *check({ subject: { contradiction, document, dialectOrigin, script } }) {
    // The stune that a script is run on reports it.
    if (!contradiction || document.kind !== 'stune' || script?.base) return;
    const { title } = document.dialect;
    const systems = contradiction.systems.map((id) => DIALECTS[id]);
    yield {
      span: FILE_START,
      message:
        `The system is declared as ${title} (${dialectOrigin}), but the definition files are for ${titlesOf(systems, 'or')} ` +
        `(assumed from ${contradiction.source ?? 'their contents'}). The names and limits used here are theirs. ` +
        `To check a move to ${title}, copy the stune to a folder without them.`,
    };
  },
};
