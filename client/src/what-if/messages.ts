// What the extension and the page in its webview say to each other.
import type { Report, Trial } from '../../../server/src/features/reports/report-data';

export type ToPage =
  /** A provisional report lacks the simulation; a complete one follows. */
  | { readonly kind: 'report'; readonly report: Report; readonly isProvisional: boolean }
  | { readonly kind: 'unavailable'; readonly reason: string }
  | { readonly kind: 'applyFailed'; readonly reason: string }
  | { readonly kind: 'trialEnded' };

export type FromPage =
  /** Also the first message, with an empty trial, once the page can listen. */
  | { readonly kind: 'try'; readonly trial: Trial }
  | { readonly kind: 'apply'; readonly trial: Trial }
  | { readonly kind: 'reveal'; readonly line: number };
