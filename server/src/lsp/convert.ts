import type { Diagnostic, Location } from 'vscode-languageserver';
import type { Finding } from '../rules/rule';
import { rangeOf, type Place } from '../text/positions';
import type { Context } from './context';
import { DiagnosticSeverity, DiagnosticTag } from './library';
import type { OpenFiles } from './open-files';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** `uri` is the document that a place without a path is in. */
export function toLocation(files: OpenFiles, uri: string, { path, span }: Place): Location {
  return { uri: files.uriOf(path, uri), range: rangeOf(span) };
}

export function toDiagnostic(
  { files, capabilities }: Context,
  uri: string,
  { span, severity, code, message, related }: Finding,
): Diagnostic {
  const hasRelated = capabilities.textDocument?.publishDiagnostics?.relatedInformation && related?.length;
  return {
    range: rangeOf(span),
    severity: SEVERITIES[severity],
    code,
    source: 'tunelens',
    message,
    tags: code === 'obsolete-parameter' ? [DiagnosticTag.Deprecated] : undefined,
    relatedInformation: hasRelated
      ? related.map((place) => ({ location: toLocation(files, uri, place), message: place.message }))
      : undefined,
  };
}
