import type { VNode } from 'preact';
import { useEffect, useReducer, useState } from 'preact/hooks';
import type { Trial } from '../../../server/src/features/reports/report-data';
import type { FromPage, ToPage } from '../what-if/messages';
import { nextState } from './live-state';
import { ReportView } from './report-view';
import { withoutBlanks } from './trial';
import { TrialControls } from './trial-controls';

interface Props {
  readonly host: { postMessage(message: FromPage): void };
}

/** The report inside VS Code, with controls, redrawn on each message from the extension. */
export function LiveReport({ host }: Props): VNode {
  const [{ report, pending, notice }, dispatch] = useReducer(nextState, { pending: [] });
  const [draft, setDraft] = useState<Trial>({});
  const [applyFailure, setApplyFailure] = useState<string>();

  useEffect(() => {
    const receive = ({ data }: MessageEvent<ToPage>): void => {
      if (data.kind === 'report' || data.kind === 'unavailable') {
        dispatch(data);
      } else if (data.kind === 'applyFailed') {
        setApplyFailure(data.reason);
      } else {
        setDraft({});
        setApplyFailure(undefined);
      }
    };
    window.addEventListener('message', receive);
    host.postMessage({ kind: 'try', trial: {} });
    return () => {
      window.removeEventListener('message', receive);
    };
  }, [host]);

  if (!report) {
    return (
      <main>
        <p class="note" role="status">
          {notice ?? 'Reading the file…'}
        </p>
      </main>
    );
  }
  const alert = notice ?? applyFailure;
  return (
    <ReportView
      report={report}
      pending={pending}
      onReveal={(line) => {
        host.postMessage({ kind: 'reveal', line });
      }}
    >
      <TrialControls
        controls={report.controls}
        draft={draft}
        onChange={(changed) => {
          setDraft(changed);
          setApplyFailure(undefined);
          host.postMessage({ kind: 'try', trial: withoutBlanks(changed) });
        }}
        onApply={() => {
          host.postMessage({ kind: 'apply', trial: withoutBlanks(draft) });
        }}
      />
      <p class="alert" role="alert">
        {alert}
      </p>
    </ReportView>
  );
}
