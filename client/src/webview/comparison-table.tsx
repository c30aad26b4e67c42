import type { VNode } from 'preact';
import type { ComparisonRow } from '../../../server/src/features/reports/report-data';
import { EstimateMark } from './estimate-mark';

/** A cell that lists several figures may wrap between them, never inside one. */
function unbroken(text: string): VNode[] {
  return text.split(/(?<= \/) /).map((figure, index) => (
    <span key={index} class="figure">
      {figure}
    </span>
  ));
}

export function ComparisonTable({
  title,
  rows,
}: {
  readonly title: string;
  readonly rows: readonly ComparisonRow[];
}): VNode {
  const areAllEstimates = rows.every(({ certainty }) => certainty === 'estimate');
  return (
    <table class="comparison" aria-label={`${title}: this file beside the defaults`}>
      <thead>
        <tr>
          <td>{areAllEstimates && <EstimateMark certainty="estimate" />}</td>
          <th scope="col">This file</th>
          <th scope="col">Defaults</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ label, value, baseline, certainty }) => (
          <tr key={label}>
            <th scope="row">
              {label} {!areAllEstimates && <EstimateMark certainty={certainty} />}
            </th>
            <td class={value === baseline ? undefined : 'changed'}>{unbroken(value)}</td>
            <td>{unbroken(baseline)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
