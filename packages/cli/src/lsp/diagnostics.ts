import type { Finding, Span } from '@bblint/linter';
import { DiagnosticSeverity, Range, type Diagnostic } from 'vscode-languageserver';
import { uriOf } from './positions';

function rangeOf({ line, column, endLine, endColumn }: Span): Range {
  return Range.create(line - 1, column - 1, endLine - 1, endColumn - 1);
}

export function toDiagnostic(finding: Finding): Diagnostic {
  const { ruleId, severity, message, help, related } = finding;
  return {
    range: rangeOf(finding),
    severity: severity === 2 ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: 'bblint',
    code: ruleId,
    message: help === undefined ? message : `${message}\nhelp: ${help}`,
    ...(related && {
      relatedInformation: related.map((span) => ({
        location: { uri: uriOf(span.filePath), range: rangeOf(span) },
        message: span.label,
      })),
    }),
  };
}
