// Tuning scripts made of building blocks. Their conditions test $A and $B, and they find the system under $ROOT.
import fc from 'fast-check';

const often = (weight, arbitrary) => ({ weight, arbitrary });
const oneOf = (...items) => fc.constantFrom(...items);

const name = oneOf('ACME_BUFS', '"ACME_PORTS"', '$NAME', 'ACME_LINES');
const value = fc.oneof(
  often(8, oneOf('12', "'25'", '40', '${N}', '1$N', '$SIZE')),
  oneOf('2', '20', '0x30', '500', '$M'),
);
const unquoted = (text) => text.replace(/['"]/g, '');

const call = fc.tuple(name, value).chain(([name, value]) =>
  fc.oneof(
    often(
      6,
      oneOf(
        `idtune -f ${name} ${value}`,
        `$TOOL ${name} ${value}`,
        `x=\`"$BIN"/idtune -f ${name} ${value}\``,
        `cd $ROOT && idtune -f ${name} ${value}`,
        `idtune -m ${name} ${value}`,
        `idtune -m ${name} ${value}`,
      ),
    ),
    often(
      2,
      oneOf('', '-f -m', '-f -c', '-z').map((options) => `idtune ${options} ${name} ${value}`),
    ),
    oneOf(`idtune -f -d ${name}`, `idtune -d ${name}`, `T=$(command -v idtune)\n$T -f ${name} ${value}`),
    often(
      3,
      oneOf(
        `echo ${name}'\\t'${value} >> $S`,
        `printf '%s\\t%s\\n' ${name} ${value} | tee -a $S >/dev/null`,
        `cat >> "$S" <<E\n* a note\n${unquoted(`${name} ${value}`)}\nE`,
        `cat >> "$S" <<-E\n\t* a note\n\t${unquoted(`${name} ${value}`)}\n\tE`,
        `echo "  ${unquoted(`${name} ${value}`)}" >> $S`,
        `echo "${unquoted(`${name} ${value}`)} # a note" >> $S`,
      ),
    ),
  ),
);
const text = oneOf(
  'cat >> $S <<E\n    * a note\nE',
  'cat >> $S <<E\n  \nE',
  'echo >> $S',
  'echo "# a note" >> $S',
  'echo "* a note\\c" >> $S',
  'echo * a note >> $S',
);
const other = oneOf(
  'M=6',
  'M=$N',
  'ask SIZE',
  'ask SIZE; idtune -f ACME_BUFS $SIZE',
  'ask OTHER',
  'idtune -g ACME_BUFS',
  'echo idtune -f ACME_BUFS 4',
);
const wayOut = oneOf('exit 0', 'exit 1', 'exit 2', 'exit 10', 'exit 20', 'exec true');
const condition = oneOf('[ $A = y ]', '[ $B = y ]');

/** Few long scripts would be understood in full if every call could be an odd one. */
const plainCall = fc
  .tuple(oneOf('-f', '-f', '-m'), name, oneOf('12', '25', '40', '$SIZE'))
  .map((words) => `idtune ${words.join(' ')}`);

/** `extra` has the commands that only make sense here: calls of the functions that stand above, and `return`. */
function blocks(extra, depth) {
  const simple = [often(6, call), often(10, plainCall), text, often(2, other), often(3, oneOf(...extra))];
  const lines = (...statements) =>
    fc.array(fc.oneof(...statements), { minLength: 1, maxLength: 2 }).map((each) => each.join('\n'));
  if (depth === 0) return lines(...simple);
  const inner = blocks(extra, depth - 1);
  const plain = inner.chain((a) => oneOf(`{ ${a}\n}`, `( ${a}\n)`, `: | { ${a}\n}`));
  const conditional = fc
    .tuple(condition, inner, inner, wayOut)
    .chain(([test, a, b, exit]) =>
      oneOf(
        `if ${test}; then ${a}\nfi`,
        `if ${test}; then ${a}\nelse ${b}\nfi`,
        `if ${test}; then ${a}\n${exit}\nfi\n${b}`,
        `case $A$B in yy) ${a}\n;; y*) ${b}\n;; esac`,
        `${test} && { ${a}\n}`,
        `${test} || ${exit}`,
        `${test} || ${exit}\n${a}`,
        `for i in 1 2; do ${a}\ndone`,
        `${a}\nfor i in 1 2; do ${a}\nask SIZE\ndone`,
        `for i in 1 2; do ${a}\n${test} && break\n${b}\ndone`,
      ),
    );
  return lines(...simple, often(2, plain), often(14, conditional));
}

const PRELUDE = `BIN=$ROOT/bin; TOOL="$BIN/idtune -f"; S=$ROOT/cf.d/stune; NAME=ACME_PORTS; N=5; SIZE=30
ask() { read $1 < $ROOT/answer; }`;

/** A function is defined only where it is called, since one that is not keeps a script from the all-clear. */
export const scripts = fc
  .tuple(blocks(['return'], 1), blocks(['f', 'return'], 1), blocks(['f', 'g'], 2))
  .map(([f, g, main]) => {
    const calls = (code, name) => new RegExp(`(?:^|\\s)${name}$`, 'm').test(code);
    const withG = calls(main, 'g') ? `g() { ${g}\n}\n${main}` : main;
    return `${PRELUDE}\n${calls(withG, 'f') ? `f() { ${f}\n}\n` : ''}${withG}\n`;
  });
