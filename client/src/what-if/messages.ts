// What the extension and the page in its webview say to each other.
import type { Destination, Report, Trial } from '../../../server/src/features/panel/report-data';

/** What the page keeps through a reload of the window. */
export interface SavedState {
  /** The file that the draft is for; absent until the extension has named one. */
  readonly uri?: string;
  readonly draft: Trial;
}

export type ToPage =
  /** `isMisread`: the editor read the file in the wrong encoding, so nothing can be applied. */
  | { readonly kind: 'report'; readonly report: Report; readonly trial: Trial; readonly isMisread?: boolean }
  | { readonly kind: 'unavailable'; readonly reason: string }
  | { readonly kind: 'applyFailed'; readonly reason: string }
  /** Names the file on show, and drops any trial. */
  | { readonly kind: 'begin'; readonly uri: string };

export type FromPage =
  /** `try` is also the first message, once the page can listen. A trial for a file no longer on show is dropped. */
  | { readonly kind: 'try' | 'apply'; readonly uri?: string; readonly trial: Trial }
  | { readonly kind: 'reopen' }
  | { readonly kind: 'reveal'; readonly to: Destination };
