import type { InlayHintParams, SemanticTokensParams } from 'vscode-languageserver';
import { ruleSection } from '../../features/explain/rule-page';
import { hoverAt } from '../../features/hover/hover';
import { inlayHints } from '../../features/hover/inlay-hints';
import { describeFile, showsVerdictAt } from '../../features/hover/verdict';
import { HIGHLIGHT_MODIFIERS, HIGHLIGHT_TYPES, highlights } from '../../features/navigation/highlights';
import { findRule } from '../../rules';
import { render } from '../../text/markup';
import { rangeOf } from '../../text/positions';
import { markupFor, withAnalysis, withinLine, type Context } from '../context';
import { InlayHintKind, SemanticTokensBuilder } from '../library';
import type { GeneralRequests } from '../protocol';
import { shownVerdict } from '../shown';

const RULE_PAGE = 'tunelens/rulePage' satisfies keyof GeneralRequests;

export function serveReading(context: Context): void {
  const { connection, capabilities, files, typing, options } = context;

  connection.onHover(({ textDocument: { uri }, position }) => {
    const analysis = files.analysisOf(uri) ?? files.scriptAnalysisOf(uri);
    if (!analysis) return null;
    typing.noteVisit(uri, position.line);
    const hover = hoverAt(analysis, withinLine(analysis, position));
    // Our own client shows the verdict all the time, so there it need not lengthen a tunable's hover.
    const addsVerdict = showsVerdictAt(analysis, position) && !(hover && options.lensCommand);
    const verdict = addsVerdict ? describeFile(analysis, shownVerdict(context, uri, analysis)) : [];
    const text = [...(hover?.text ?? []), ...verdict.map((sentences) => [[sentences.join(' ')]])];
    if (text.length === 0) return null;
    const kind = markupFor(capabilities.textDocument?.hover?.contentFormat);
    return { range: hover && rangeOf(hover.span), contents: { kind, value: render(text, kind) } };
  });

  connection.onRequest(RULE_PAGE, ({ code }: GeneralRequests[typeof RULE_PAGE]['params']) => {
    const rule = findRule(code);
    return rule ? ruleSection(rule).join('\n\n') : null;
  });

  connection.languages.inlayHint.on(
    withAnalysis(context, (analysis, { range }: InlayHintParams) =>
      inlayHints(analysis, range).map((hint) => ({ ...hint, kind: InlayHintKind.Type, paddingLeft: true })),
    ),
  );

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
