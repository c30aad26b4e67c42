import type { Value } from '../syntax/document';
import { evaluateFormula, namesIn, type FormulaFault } from '../syntax/formula';
import { excerpt } from '../text/encoding';

/** Undefined where the answer is not known, or the fault is another formula's. */
export type FormulaResult = bigint | FormulaFault | undefined;

export interface FormulaScope {
  /** A name's setting or default: a number, or a field that may be a formula. */
  lookUp(name: string): Value | bigint | undefined;
  isUndefined(name: string): boolean;
  /** Whether a field is in the file being checked, and so can carry a finding. */
  isLocal(value: Value): boolean;
}

interface Frame {
  readonly name: string;
  readonly value: Value;
  readonly pending: string[];
}

const LONGEST_CYCLE_SEARCHED = 100;

/** Evaluates formulas that refer to one another. It keeps its own stack, as a chain can be as long as the file. */
export class Formulas {
  private readonly results = new Map<Value, FormulaResult>();

  constructor(private readonly scope: FormulaScope) {}

  resultOf(name: string, value: Value): FormulaResult {
    if (!value.formula) return value.integer;
    if (!this.results.has(value)) this.solve(name, value);
    return this.results.get(value);
  }

  private solve(name: string, value: Value): void {
    const stack: Frame[] = [];
    const depths = new Map<Value, number>();
    const enter = (name: string, value: Value): void => {
      depths.set(value, stack.length);
      stack.push({ name, value, pending: namesIn(value.formula ?? []).map((token) => token.text) });
    };
    enter(name, value);
    for (let frame; (frame = stack.at(-1));) {
      const next = frame.pending.pop();
      if (next === undefined) {
        if (!this.results.has(frame.value)) this.results.set(frame.value, this.evaluate(frame.value));
        stack.pop();
        continue;
      }
      const target = this.scope.lookUp(next);
      if (typeof target !== 'object' || !target.formula || this.results.has(target)) continue;
      const depth = depths.get(target);
      if (depth === undefined) enter(next, target);
      else this.reportCycle(stack.slice(depth, depth + LONGEST_CYCLE_SEARCHED));
    }
  }

  private reportCycle(cycle: readonly Frame[]): void {
    const local = cycle.find((frame) => this.scope.isLocal(frame.value));
    if (!local) return;
    const others = cycle.filter((frame) => frame !== local).map((frame) => frame.name);
    const path = others.length > 0 ? `, through ${excerpt(others.join(', '), 80)}` : '';
    this.results.set(local.value, { fault: `depends on itself${path}` });
  }

  private evaluate({ formula = [] }: Value): FormulaResult {
    if ('fault' in formula) return formula;
    const unknown = namesIn(formula).find((token) => this.scope.isUndefined(token.text));
    if (unknown) return { fault: `uses ${excerpt(unknown.text)}, which is not defined` };
    return evaluateFormula(formula, (name) => {
      const target = this.scope.lookUp(name);
      const outcome = typeof target === 'object' ? (target.integer ?? this.results.get(target)) : target;
      return typeof outcome === 'bigint' ? outcome : undefined;
    });
  }
}
