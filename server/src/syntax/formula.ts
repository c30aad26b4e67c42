import { excerpt } from '../text/encoding';
import { slice, type Token } from '../text/positions';
import { parseInteger } from './integer';

export const MAX_FORMULA_DEPTH = 100;

type Operator = '+' | '-' | '*' | '/';

/** A Reliant formula in postfix order, so that evaluating a long one needs no recursion. */
export type Formula = readonly (bigint | Operator | Token)[];

export interface FormulaFault {
  /** Ends the sentence "The formula …". */
  readonly fault: string;
}

class Malformed extends Error {}

export function looksLikeFormula(text: string): boolean {
  return /[(*/]|\w[+-]|^(?!(?:UNLIMITED|INFINIT[EY]|ON|OFF|YES|NO|TRUE|FALSE)$)-?[A-Z_][A-Z\d_]*$/.test(text);
}

class FormulaReader {
  readonly steps: (bigint | Operator | Token)[] = [];
  private readonly operand = /\w+/y;
  private at = 0;

  constructor(private readonly source: Token) {}

  readAll(): void {
    this.readSum(0);
    if (this.at < this.source.text.length) this.reject('an operator');
  }

  private take<Character extends string>(...characters: Character[]): Character | undefined {
    const found = characters.find((character) => character === this.source.text[this.at]);
    if (found) this.at++;
    return found;
  }

  private reject(expected: string): never {
    const rest = this.source.text.slice(this.at);
    if (/^\s/.test(rest)) throw new Malformed('may not contain spaces');
    throw new Malformed(`needs ${expected} ${rest ? `at "${excerpt(rest, 12)}"` : 'at its end'}`);
  }

  private readSum(depth: number): void {
    this.readProduct(depth);
    for (let operator; (operator = this.take('+', '-')); this.steps.push(operator)) this.readProduct(depth);
  }

  private readProduct(depth: number): void {
    this.readFactor(depth);
    for (let operator; (operator = this.take('*', '/')); this.steps.push(operator)) this.readFactor(depth);
  }

  private readFactor(depth: number): void {
    if (depth > MAX_FORMULA_DEPTH) throw new Malformed(`is nested past the limit of ${MAX_FORMULA_DEPTH} levels`);
    const sign = this.take('+', '-');
    if (sign) {
      this.steps.push(0n);
      this.readFactor(depth + 1);
      this.steps.push(sign);
    } else if (this.take('(')) {
      this.readSum(depth + 1);
      if (!this.take(')')) this.reject('")"');
    } else {
      this.readOperand();
    }
  }

  private readOperand(): void {
    this.operand.lastIndex = this.at;
    const text = this.operand.exec(this.source.text)?.[0] ?? '';
    const step = /^\D/.test(text) ? slice(this.source, this.at, this.at + text.length) : parseInteger(text);
    if (step === undefined) this.reject('a number or a name');
    this.steps.push(step);
    this.at += text.length;
  }
}

export function parseFormula(source: Token): Formula | FormulaFault {
  const reader = new FormulaReader(source);
  try {
    reader.readAll();
    return reader.steps;
  } catch (error) {
    if (error instanceof Malformed) return { fault: error.message };
    throw error;
  }
}

export function namesIn(formula: Formula | FormulaFault): Token[] {
  return 'fault' in formula ? [] : formula.filter((step) => typeof step === 'object');
}

const OPERATIONS: Record<Operator, (left: bigint, right: bigint) => bigint> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
};

/** Evaluates as C would. Undefined if the value of a name is not known. */
export function evaluateFormula(
  formula: Formula,
  valueOf: (name: string) => bigint | undefined,
): bigint | FormulaFault | undefined {
  const stack: bigint[] = [];
  for (const step of formula) {
    if (typeof step === 'string') {
      const [left = 0n, right = 0n] = stack.splice(-2);
      if (step === '/' && right === 0n) return { fault: 'divides by zero' };
      const result = OPERATIONS[step](left, right);
      if (result > 0xffffffffn || result < -0x80000000n) return { fault: `reaches ${result}, which overflows 32 bits` };
      stack.push(result);
    } else {
      const value = typeof step === 'bigint' ? step : valueOf(step.text);
      if (value === undefined) return undefined;
      stack.push(value);
    }
  }
  return stack[0];
}
