// Runs in the command, so that a page holds its report before any script runs.
import { renderToString } from 'preact-render-to-string';
import type { Report } from '../../../server/src/features/panel/report-data';
import { ReportView } from './report-view';
import { unfolded } from './unfolded';

export function reportText(report: Report): string {
  return unfolded(() => renderToString(<ReportView report={report} />));
}
