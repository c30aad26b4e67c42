import type { Report, ReportSection, Trial } from '../../../server/src/features/panel/report-data';
import type { ToPage } from '../what-if/messages';

export interface LiveState {
  readonly uri?: string;
  readonly report?: Report;
  /** The trial that the report is about. The user may have typed on since. */
  readonly trial?: Trial;
  /** The parts of the report that are kept from an earlier simulation. */
  readonly outdated: readonly object[];
  readonly isMisread?: boolean;
  /** Why the report is missing or out of date. */
  readonly notice?: string;
}

export function isEmpty(section: ReportSection): boolean {
  return section.bars.length + section.charts.length + section.rows.length === 0;
}

/** While the simulation runs, its last results stay on screen, so that the page neither flickers nor jumps. */
function withLastSimulation(report: Report, last: Report): Pick<LiveState, 'report' | 'outdated'> {
  const outdated: object[] = [];
  const keep = <Part extends object>(part: Part | undefined): Part | undefined => {
    if (part) outdated.push(part);
    return part;
  };
  const sections = report.sections.map((section) =>
    isEmpty(section) ? (keep(last.sections.find(({ title }) => title === section.title)) ?? section) : section,
  );
  const awaitsFindings = report.awaitsFindings && !report.problems.some(({ isEstimate }) => isEstimate);
  const estimates = awaitsFindings ? last.problems.filter(({ isEstimate }) => isEstimate) : [];
  outdated.push(...estimates);
  const problems = [...report.problems];
  for (const estimate of estimates) problems.splice(last.problems.indexOf(estimate), 0, estimate);
  const [capacity, loadChart] = [report.capacity ?? keep(last.capacity), report.loadChart ?? keep(last.loadChart)];
  return { report: { ...report, sections, problems, capacity, loadChart }, outdated };
}

export function nextState(state: LiveState, message: Exclude<ToPage, { kind: 'applyFailed' }>): LiveState {
  switch (message.kind) {
    case 'begin':
      // Nothing of one file may be shown as another's.
      return message.uri === state.uri ? state : { uri: message.uri, outdated: [] };
    case 'unavailable':
      return { ...state, notice: message.reason };
    case 'report': {
      const { report, trial, isMisread } = message;
      const last = report.isPending ? state.report : undefined;
      const parts = last ? withLastSimulation(report, last) : { report, outdated: [] };
      return { uri: state.uri, trial, isMisread, ...parts };
    }
  }
}
