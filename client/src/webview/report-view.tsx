import type { ComponentChildren, VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { Report, ReportSection } from '../../../server/src/features/panel/report-data';
import { BarFigure } from './bar-figure';
import { Capacity } from './capacity';
import { ComparisonTable, SettingsTable } from './comparison-table';
import { EstimateMark } from './estimate-mark';
import { LineFigure } from './line-figure';
import { LiveContext, useOutdated } from './live-context';
import { isEmpty } from './live-state';
import { ProblemList } from './problem-list';
import { withUnbrokenNumbers } from './unbroken';
import { Verdict } from './verdict';

interface Props {
  readonly report: Report;
  readonly isTrial?: boolean;
}

/** The answer, then the problems, then what differs from the defaults, then the detail. */
export function ReportView({ report, isTrial = false }: Props): VNode {
  const { capacity, loadChart, isPending, nextSteps, settings, unlistedSettings, workload } = report;
  const sections = report.sections
    .filter((section) => !isEmpty(section))
    .sort((a, b) => Number(b.isSimulated ?? 0) - Number(a.isSimulated ?? 0));
  const obstacles = isPending ? [] : report.sections.filter(isEmpty).flatMap(({ note }) => note ?? []);
  const standsAlone = useContext(LiveContext) === undefined;
  const isChartOutdated = useOutdated(loadChart);
  const hasFigures = sections.some(({ rows }) => rows.length > 0);
  const hasDifferences = sections.some(({ rows }) => rows.some(({ isSame }) => !isSame));
  return (
    <main>
      <Verdict report={report} isTrial={isTrial} />
      {report.measured.length > 0 && (
        <section class="capacity measured" aria-label="Measured on the server">
          <p class="answer">{withUnbrokenNumbers(report.measured.join(' '))}</p>
        </section>
      )}
      {capacity && <Capacity capacity={capacity} />}
      {!capacity && isPending && <p class="capacity awaited note">Working out how much load this machine can take…</p>}
      <ProblemList report={report} />
      {[...nextSteps, ...obstacles].map((sentence) => (
        <p key={sentence} class="outcome">
          {sentence}
        </p>
      ))}
      {(loadChart ?? isPending) && (
        <div class="figures load-chart" aria-busy={!loadChart || isChartOutdated}>
          {loadChart && <LineFigure chart={loadChart} />}
        </div>
      )}
      {hasFigures && <Differences sections={sections} />}
      {sections.map((section) => (
        <Section key={section.title} section={section} />
      ))}
      {workload.length > 0 && (
        <Topic title="The workload" isOpen={standsAlone}>
          {workload.map((sentence) => (
            <p key={sentence} class="outcome">
              {withUnbrokenNumbers(sentence)}
            </p>
          ))}
        </Topic>
      )}
      {settings.length > 0 && (
        <Topic title="Settings" isOpen={standsAlone || !hasDifferences}>
          <SettingsTable lines={settings} />
          {unlistedSettings > 0 && <p class="note">The file has {unlistedSettings} more settings.</p>}
        </Topic>
      )}
      {hasFigures && (
        <footer>
          Figures marked <EstimateMark certainty="estimate" /> and striped bars depend on assumptions about the kernel.
          The other figures follow from the UnixWare manual.
        </footer>
      )}
    </main>
  );
}

interface TopicProps {
  readonly title: string;
  readonly isOpen: boolean;
  readonly aside?: string;
  readonly children: ComponentChildren;
}

function Topic({ title, isOpen, aside, children }: TopicProps): VNode {
  return (
    <details class="topic" open={isOpen}>
      <summary>
        <h2>{title}</h2> {aside}
      </summary>
      {children}
    </details>
  );
}

function Differences({ sections }: { readonly sections: readonly ReportSection[] }): VNode {
  const outdated = useContext(LiveContext)?.outdated ?? [];
  const groups = sections
    .map((section) => ({ section, rows: section.rows.filter(({ isSame }) => !isSame) }))
    .filter(({ rows }) => rows.length > 0);
  const caveats = new Set(sections.filter(({ isSimulated }) => !isSimulated).map(({ note }) => note));
  return (
    <Topic title="Figures that differ from the defaults" isOpen>
      <p class="note">
        {groups.length === 0
          ? 'No figure for memory or load differs. The settings themselves are listed below.'
          : '“Defaults” is the same machine with every tunable at its default.'}{' '}
        {[...caveats].join(' ')}
      </p>
      {groups.map(({ section, rows }) => (
        <ComparisonTable key={section.title} title={section.title} rows={rows} isBusy={outdated.includes(section)} />
      ))}
    </Topic>
  );
}

function Section({ section }: { readonly section: ReportSection }): VNode {
  const { title, note, isNotable, bars, charts, rows } = section;
  const same = rows.filter(({ isSame }) => isSame);
  return (
    <Topic title={title} isOpen={isNotable} aside={isNotable ? undefined : 'same as the defaults'}>
      {note && <p class="note">{note}</p>}
      <div aria-busy={useOutdated(section)}>
        <div class="figures">
          {bars.map((chart) => (
            <BarFigure key={chart.title} chart={chart} />
          ))}
          {charts.map((chart) => (
            <LineFigure key={chart.title} chart={chart} />
          ))}
        </div>
        {same.length > 0 && (
          <details class="same" open={!isNotable}>
            <summary>Figures that are the same as the defaults ({same.length})</summary>
            <ComparisonTable title={title} rows={same} />
          </details>
        )}
      </div>
    </Topic>
  );
}
