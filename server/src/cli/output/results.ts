// What `check` has found, in the form that every output format starts from.
import type { Gap } from '../../analysis/gap';
import type { Verdict } from '../../analysis/verdict';
import { unattendedFix } from '../../features/fixes/fix-all';
import { describeFaultyFile, describeGap } from '../../features/summary/verdict';
import type { Severity } from '../../machine/severity';
import type { Finding } from '../../rules/rule';
import type { DialectId } from '../../syntax/dialect';
import { legible } from '../../text/encoding';
import { displayPath } from '../session';

/** Lines and columns count from 1, columns in UTF-16 code units; the end is exclusive. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Diagnostic extends Location {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly related: readonly (Location & { readonly message: string })[];
  /** `--fix` applies the preferred ones, and `--unsafe-fixes` adds the unsafe. */
  readonly fixes: readonly { readonly title: string; readonly isPreferred: boolean; readonly isUnsafe: boolean }[];
}

export interface CheckedFile {
  readonly file: string;
  readonly dialect: DialectId;
  readonly dialectOrigin: string;
  /** Every system that fits, the likeliest first. */
  readonly candidates: readonly DialectId[];
  readonly unchecked: readonly Gap[];
  readonly memoryBytes?: number;
  /** What was measured, for the stune of an imported server. */
  readonly server?: object;
}

export interface Results {
  readonly diagnostics: readonly { readonly diagnostic: Diagnostic; readonly sourceLine?: string }[];
  readonly files: readonly CheckedFile[];
  /** A paragraph for each server, and for each other stune with changes that are not running yet. */
  readonly servers: readonly { readonly name: string; readonly sentences: readonly string[] }[];
  /** How many files were checked as each machine, by its description. */
  readonly machines: ReadonlyMap<string, number>;
  readonly caveats: readonly string[];
  /** Why files could not be read, written or simulated. */
  readonly failures: readonly string[];
  readonly verdict: Verdict;
  readonly fixCount: number;
}

/** A reason why the verdict is no all-clear, other than a finding. */
export interface Notice {
  readonly file?: string;
  readonly message: string;
  readonly isFailure?: boolean;
}

export function noticesOf({ files, failures, verdict }: Results): Notice[] {
  return [
    ...(verdict.serverTrouble ? [{ message: `When the snapshot was taken, ${verdict.serverTrouble}.` }] : []),
    ...(verdict.workloadTrouble ? [{ message: `The workload ${verdict.workloadTrouble}.` }] : []),
    ...verdict.faultyFiles.map((faulty) => {
      const file = displayPath(faulty.path);
      return { file, message: describeFaultyFile(faulty, file) };
    }),
    ...files.flatMap(({ file, unchecked }) => unchecked.map((gap) => ({ file, message: describeGap(gap) }))),
    ...failures.map((failure) => ({ message: `Not finished: ${legible(failure)}.`, isFailure: true })),
  ];
}

export function toDiagnostic(finding: Finding, nameOf: (path: string | undefined) => string): Diagnostic {
  const locate = ({ path, span }: Pick<Finding, 'path' | 'span'>): Location => ({
    file: nameOf(path),
    line: span.line + 1,
    column: span.start + 1,
    endLine: span.line + 1,
    endColumn: span.end + 1,
  });
  const { severity, code, message, related = [], fixes = [] } = finding;
  return Object.assign(locate(finding), {
    severity,
    code,
    message,
    related: related.map((place) => Object.assign(locate(place), { message: place.message })),
    fixes: fixes.map((fix) => ({
      title: fix.title,
      isPreferred: fix.isSafe === true,
      isUnsafe: !fix.isSafe && fix === unattendedFix(finding, true),
    })),
  });
}
