import type { VNode } from 'preact';
import { useEffect, useReducer, useState } from 'preact/hooks';
import type { Trial } from '../../../server/src/features/panel/report-data';
import type { FromPage, SavedState, ToPage } from '../what-if/messages';
import { type Live, LiveContext } from './live-context';
import { nextState } from './live-state';
import { ReportView } from './report-view';
import { isBlank, isSameTrial, withoutBlanks } from './trial';
import { type FocusRequest, TrialControls } from './trial-controls';

interface Props {
  readonly host: {
    postMessage(message: FromPage): void;
    getState(): SavedState | undefined;
    setState(state: SavedState): unknown;
  };
}

function Misread({ host }: Props): VNode {
  const reopen = (): void => {
    host.postMessage({ kind: 'reopen' });
  };
  return (
    <>
      Apply is off, because the file was read in the wrong encoding.{' '}
      <button type="button" onClick={reopen}>
        Reopen as ISO 8859-1
      </button>
    </>
  );
}

/** The report inside VS Code, with controls, redrawn on each message from the extension. */
export function LiveReport({ host }: Props): VNode {
  const [state, setState] = useState<SavedState>(() => host.getState() ?? { draft: {} });
  const [shown, dispatch] = useReducer(nextState, { uri: state.uri, outdated: [] });
  const [focus, setFocus] = useState<FocusRequest>();
  const [applyFailure, setApplyFailure] = useState<string>();
  // The second click of a double click must find Apply disabled.
  const [isApplying, setApplying] = useState(false);
  const { uri, draft } = state;
  const { report, outdated, notice, isMisread } = shown;

  useEffect(() => {
    const receive = ({ data }: MessageEvent<ToPage>): void => {
      if (data.kind === 'applyFailed') setApplyFailure(data.reason);
      else dispatch(data);
      if (data.kind === 'applyFailed' || data.kind === 'begin') setApplying(false);
      if (data.kind !== 'begin') return;
      setState({ uri: data.uri, draft: {} });
      setFocus(undefined);
    };
    window.addEventListener('message', receive);
    return () => {
      window.removeEventListener('message', receive);
    };
  }, []);

  useEffect(() => {
    host.setState(state);
    setApplyFailure(undefined);
    host.postMessage({ kind: 'try', uri: state.uri, trial: withoutBlanks(state.draft) });
  }, [host, state]);

  if (!report) {
    return (
      <main>
        <p class="note" role="status">
          {notice ?? 'Reading the file…'}
        </p>
      </main>
    );
  }
  const trial = withoutBlanks(draft);
  const { changes } = report.controls;
  const objections = isBlank(trial) ? [] : report.controls.objections;
  const isCurrent = notice === undefined && isSameTrial(trial, shown.trial ?? {});
  const change = (changed: Trial, request?: FocusRequest): void => {
    setState({ uri, draft: changed });
    setFocus(request);
  };
  // The fix's button goes away with its finding, so the focus follows the fix into the controls.
  const tryFix = (fixed: Trial): void => {
    const [name] = Object.entries(fixed.values ?? {}).find(([key, value]) => trial.values?.[key] !== value) ?? [];
    change(fixed, { name });
  };
  const live: Live = {
    outdated,
    tryFix: isCurrent ? tryFix : undefined,
    reveal: (to) => {
      host.postMessage({ kind: 'reveal', to });
    },
  };
  return (
    <div class="live">
      <div class={notice === undefined ? 'scroller' : 'scroller outdated'}>
        <LiveContext.Provider value={live}>
          <ReportView report={report} isTrial={changes.length > 0} />
        </LiveContext.Provider>
      </div>
      <TrialControls
        key={uri}
        controls={report.controls}
        draft={draft}
        focus={focus}
        alert={notice ?? (isMisread ? <Misread host={host} /> : (objections[0] ?? applyFailure))}
        canApply={isCurrent && !isApplying && !isMisread && changes.length > 0 && objections.length === 0}
        onChange={change}
        onApply={() => {
          setApplying(true);
          host.postMessage({ kind: 'apply', uri, trial: { ...trial, fingerprint: report.fingerprint } });
        }}
      />
    </div>
  );
}
