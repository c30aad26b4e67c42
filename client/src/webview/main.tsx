import { render } from 'preact';
import type { Report } from '../../../server/src/features/panel/report-data';
import type { SavedState } from '../what-if/messages';
import { LiveReport } from './live-report';
import { showReportPage } from './report-page';
import './styles/theme.css';
import './styles/report.css';
import './styles/answer.css';
import './styles/controls.css';
import './styles/widgets.css';
import './styles/page.css';

// `tunelens simulate --html` embeds a report in the page; in VS Code, reports arrive as messages.
const embedded = document.getElementById('report');
const root = document.getElementById('app') ?? document.body;
if (embedded) showReportPage(JSON.parse(embedded.textContent) as Report, root);
else render(<LiveReport host={acquireVsCodeApi<SavedState>()} />, root);
