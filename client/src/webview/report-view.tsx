import type { ComponentChildren, VNode } from 'preact';
import type { Report, ReportSection } from '../../../server/src/features/reports/report-data';
import { BarFigure } from './bar-figure';
import { ComparisonTable } from './comparison-table';
import { EstimateMark } from './estimate-mark';
import { LineFigure } from './line-figure';
import { ProblemList } from './problem-list';

interface Props {
  readonly report: Report;
  /** Titles of the sections that are being worked out again. */
  readonly pending?: readonly string[];
  readonly onReveal?: (line: number) => void;
  /** The controls, if the report is live. */
  readonly children?: ComponentChildren;
}

export function ReportView({ report, pending = [], onReveal, children }: Props): VNode {
  const worst = ['error', 'warning'].find((severity) =>
    report.problems.some((problem) => problem.severity === severity),
  );
  const hasCharts = report.sections.some(({ bars, charts }) => bars.length + charts.length > 0);
  return (
    <main>
      <header>
        <h1>{report.title}</h1>
        <p class={`verdict ${worst ?? 'clean'}`} role="status">
          {report.verdict}
        </p>
        <p class="machine">{report.machine}</p>
      </header>
      {children}
      <ProblemList problems={report.problems} onReveal={onReveal} />
      {report.sections.map((section) => (
        <Section key={section.title} section={section} isPending={pending.includes(section.title)} />
      ))}
      {hasCharts && (
        <footer>
          <EstimateMark certainty="estimate" /> and hatching mark what rests on the model’s assumptions. The rest
          follows from the manual.
        </footer>
      )}
    </main>
  );
}

function Section({ section, isPending }: { readonly section: ReportSection; readonly isPending: boolean }): VNode {
  const { title, note, bars, charts, rows } = section;
  const table = rows.length > 0 && <ComparisonTable title={title} rows={rows} />;
  // Bars bring tables of their own, and one more would push the next section out of sight.
  const isTableFolded = bars.length > 0;
  return (
    <details class="topic" open aria-busy={isPending}>
      <summary>
        <h2>{title}</h2>
      </summary>
      {note && <p class="note">{note}</p>}
      <div class="figures">
        {bars.map((chart, index) => (
          <BarFigure key={index} chart={chart} />
        ))}
        {charts.map((chart, index) => (
          <LineFigure key={`line ${index}`} chart={chart} />
        ))}
        {table && isTableFolded ? (
          <details>
            <summary>More figures</summary>
            {table}
          </details>
        ) : (
          table
        )}
      </div>
    </details>
  );
}
