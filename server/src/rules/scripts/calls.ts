// What could not be checked in a tuning script.
import { FILE_START } from '../../text/positions';
import type { Rule } from '../rule';

export const uncheckedCall: Rule = {
  code: 'unchecked-call',
  severity: 'information',
  scope: 'lines',
  summary: 'A command in a script may tune the kernel, but what it sets cannot be known without running the script.',
  explanation:
    "Tunelens never runs a script. Every mention of idtune, systune, the kernel's configure or stune outside a comment gets " +
    'this note, unless it is a call with a known name and value, a query, or a message to the user. A tunable whose value is ' +
    'not known stays out of every constraint. A sourced file, a change to mtune, a call for another system and a script with no ' +
    "tuning call get it too. So does a call whose outcome the system's idtune leaves open, such as one that asks a question.",
  example: { path: 'tune.sh', wrong: '#!/bin/sh\nidtune -f MAXSLP "$1"\n', right: '#!/bin/sh\nidtune -f MAXSLP 10\n' },
  *check({ subject: { script } }) {
    if (script && !script.hasCalls && !script.fault)
      yield {
        span: FILE_START,
        message: `This script has no tuning call (idtune, configure or systune)${script.unchecked.length > 0 ? ' of its own' : ', so there is nothing to check'}.`,
      };
    for (const { span, reason, remedy } of script?.unchecked ?? [])
      yield { span, message: `This command is not checked: ${reason}. ${remedy}` };
  },
};

export const invalidScript: Rule = {
  code: 'invalid-script',
  severity: 'error',
  scope: 'lines',
  summary: 'A script cannot be parsed, or was saved in a form that the shell cannot run.',
  explanation:
    'The finding stands on the first fault, or on what was left open. The calls that can still be read are checked. ' +
    'The grammar is that of bash. A form that only the old Bourne shell takes gets unchecked-call instead.',
  example: {
    path: 'tune.sh',
    wrong: '#!/bin/sh\nif true; then\n  idtune -f MAXSLP 10\n',
    right: '#!/bin/sh\nif true; then\n  idtune -f MAXSLP 10\nfi\n',
  },
  *check({
    subject: {
      script,
      source: { text, encoding },
    },
  }) {
    if (!script) return;
    if (/\r\n|^.*\r/.test(text) || encoding.hasByteOrderMark || encoding.charset !== 'UTF-8')
      yield {
        span: FILE_START,
        message:
          'The shell cannot run this as it is saved. Save it with LF line endings, as ASCII or UTF-8 without a mark.',
      };
    if (script.fault)
      yield {
        span: script.fault,
        message: `The script cannot be parsed here: ${script.fault.reason}. Calls after this place may not be checked.`,
      };
  },
};
