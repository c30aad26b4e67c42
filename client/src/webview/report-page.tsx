import { render } from 'preact';
import type { Report } from '../../../server/src/features/panel/report-data';
import { ReportView } from './report-view';
import { unfolded } from './unfolded';

/** Draws a report that stands alone, over its plain text. */
export function showReportPage(report: Report, root: HTMLElement): void {
  const draw = (): void => {
    render(null, root);
    root.replaceChildren();
    render(<ReportView report={report} />, root);
  };
  draw();
  // A chart is a picture, so it is drawn again at the width and in the colours of paper.
  addEventListener('beforeprint', () => {
    document.body.classList.add('paper');
    unfolded(draw);
  });
  addEventListener('afterprint', () => {
    document.body.classList.remove('paper');
    draw();
  });
}
