import {
  InlayHintKind,
  MessageType,
  SemanticTokensBuilder,
  type CodeLensParams,
  type HoverParams,
  type InlayHintParams,
  type SemanticTokensParams,
} from 'vscode-languageserver';
import { render } from '../../text/markup';
import { HIGHLIGHT_MODIFIERS, HIGHLIGHT_TYPES, highlights } from '../../features/reading/highlights';
import { hoverAt } from '../../features/reading/hover';
import { inlayHints } from '../../features/reading/inlay-hints';
import { describeTally, lensTitle, machineOrigins } from '../../features/reports/verdict';
import { FILE_START, rangeOf } from '../../text/positions';
import { markupFor, withAnalysis, type Context } from '../context';

export const DESCRIBE_COMMAND = 'tunelens.describeMachine';

export function serveReading(context: Context): void {
  const { connection, capabilities, files, options } = context;

  connection.onHover(
    withAnalysis(context, (analysis, { position }: HoverParams) => {
      const hover = hoverAt(analysis, position);
      const kind = markupFor(capabilities.textDocument?.hover?.contentFormat);
      return hover ? { range: rangeOf(hover.span), contents: { kind, value: render(hover.text, kind) } } : null;
    }),
  );

  connection.languages.inlayHint.on(
    withAnalysis(context, (analysis, { range }: InlayHintParams) =>
      inlayHints(analysis, range).map((hint) => ({ ...hint, kind: InlayHintKind.Type, paddingLeft: true })),
    ),
  );

  connection.onCodeLens(
    withAnalysis(context, (analysis, { textDocument: { uri } }: CodeLensParams) => [
      {
        range: rangeOf(FILE_START),
        command: { title: lensTitle(analysis), command: options.lensCommand ?? DESCRIBE_COMMAND, arguments: [uri] },
      },
    ]),
  );

  connection.onExecuteCommand(({ command, arguments: [uri] = [] }) => {
    const analysis = command === DESCRIBE_COMMAND ? files.analysisOf(String(uri)) : undefined;
    const message = analysis && `${machineOrigins(analysis.subject).join(', ')}: ${describeTally(analysis.tally)}.`;
    if (message) void connection.sendNotification('window/showMessage', { type: MessageType.Info, message });
    return null;
  });

  connection.languages.semanticTokens.on(({ textDocument }: SemanticTokensParams) => {
    const builder = new SemanticTokensBuilder();
    const analysis = files.analysisOf(textDocument.uri);
    for (const { span, type, modifiers = [] } of analysis ? highlights(analysis.subject) : []) {
      const bits = modifiers.reduce((sum, modifier) => sum | (1 << HIGHLIGHT_MODIFIERS.indexOf(modifier)), 0);
      builder.push(span.line, span.start, span.end - span.start, HIGHLIGHT_TYPES.indexOf(type), bits);
    }
    return builder.build();
  });
}
