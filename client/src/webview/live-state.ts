import type { Report, ReportSection } from '../../../server/src/features/reports/report-data';
import type { ToPage } from '../what-if/messages';

export interface LiveState {
  readonly report?: Report;
  /** Titles of the sections that await the simulation. */
  readonly pending: readonly string[];
  /** Why the report is missing or out of date. */
  readonly notice?: string;
}

function isEmpty(section: ReportSection): boolean {
  return section.bars.length + section.charts.length + section.rows.length === 0;
}

/** A provisional report keeps the last simulation on screen, so that the page neither flickers nor jumps. */
export function nextState(state: LiveState, message: Extract<ToPage, { kind: 'report' | 'unavailable' }>): LiveState {
  if (message.kind === 'unavailable') return { report: state.report, pending: [], notice: message.reason };
  const { report, isProvisional } = message;
  if (!isProvisional) return { report, pending: [] };

  const pending: string[] = [];
  const sections = report.sections.map((section) => {
    if (!isEmpty(section)) return section;
    pending.push(section.title);
    return state.report?.sections.find(({ title }) => title === section.title) ?? section;
  });
  return { report: { ...report, sections }, pending };
}
