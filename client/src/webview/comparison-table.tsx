import type { VNode } from 'preact';
import type { ComparisonRow } from '../../../server/src/features/report-data';
import { EstimateMark } from './estimate-mark';

export function ComparisonTable({
  title,
  rows,
}: {
  readonly title: string;
  readonly rows: readonly ComparisonRow[];
}): VNode {
  return (
    <table class="comparison" aria-label={`${title}: this file beside the defaults`}>
      <thead>
        <tr>
          <td />
          <th scope="col">This file</th>
          <th scope="col">Defaults</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ label, value, baseline, certainty }) => (
          <tr key={label}>
            <th scope="row">
              {label} <EstimateMark certainty={certainty} />
            </th>
            <td class={value === baseline ? undefined : 'changed'}>{value}</td>
            <td>{baseline}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
