import type { VNode } from 'preact';
import type { ReportProblem } from '../../../server/src/features/reports/report-data';

interface Props {
  readonly problems: readonly ReportProblem[];
  readonly onReveal: ((line: number) => void) | undefined;
}

const ALWAYS_SHOWN = 2;

export function ProblemList({ problems, onReveal }: Props): VNode | null {
  if (problems.length === 0) return null;
  const rest = problems.slice(ALWAYS_SHOWN);
  return (
    <section class="problems" aria-label="Problems">
      <Items problems={problems.slice(0, ALWAYS_SHOWN)} onReveal={onReveal} />
      {rest.length > 0 && (
        // Beside an editor the charts need the room; a page that stands alone shows everything.
        <details open={!onReveal}>
          <summary>{rest.length} more</summary>
          <Items problems={rest} onReveal={onReveal} />
        </details>
      )}
    </section>
  );
}

function Items({ problems, onReveal }: Props): VNode {
  return (
    <ul>
      {problems.map(({ severity, line, message }, index) => (
        <li key={index} class={severity}>
          <strong>{severity === 'error' ? 'Error' : 'Warning'}</strong>
          {line !== undefined && <LineLink line={line} onReveal={onReveal} />}: {message}
        </li>
      ))}
    </ul>
  );
}

function LineLink({ line, onReveal }: Pick<Props, 'onReveal'> & { readonly line: number }): VNode {
  if (!onReveal) return <> on line {line}</>;
  return (
    <>
      {' on '}
      <button
        type="button"
        class="link"
        onClick={() => {
          onReveal(line);
        }}
      >
        line {line}
      </button>
    </>
  );
}
