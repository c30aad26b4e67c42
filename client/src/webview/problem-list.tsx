import type { VNode } from 'preact';
import type { ReportProblem } from '../../../server/src/features/report-data';

interface Props {
  readonly problems: readonly ReportProblem[];
  readonly onReveal: ((line: number) => void) | undefined;
}

export function ProblemList({ problems, onReveal }: Props): VNode | null {
  if (problems.length === 0) return null;
  return (
    <ul class="problems" aria-label="Problems">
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
