import type { Edit, FileResult, Finding, Span } from '@bblint/linter';
import type { Reporter } from '.';
import { jsonLine } from './wording';

/** ESLint's, with `help` and `related` added. */
export interface LintMessage extends Span {
  readonly ruleId: string;
  /** 1 is a warning, 2 an error. */
  readonly severity: 1 | 2;
  readonly message: string;
  readonly messageId: string;
  readonly fix?: Edit;
  /** A fix that is likely, but not certain. */
  readonly suggestions?: readonly { readonly desc: string; readonly fix: Edit }[];
  readonly help?: string;
  readonly related?: readonly (Span & { readonly filePath: string; readonly message: string })[];
}

export interface LintResult {
  readonly filePath: string;
  readonly messages: readonly LintMessage[];
  readonly errorCount: number;
  readonly warningCount: number;
}

function toMessage(finding: Finding): LintMessage {
  const { ruleId, severity, message, messageId, line, column, endLine, endColumn, fix, unsafeFix, help } = finding;
  const related = finding.related?.map(({ filePath, label, line, column, endLine, endColumn }) => {
    return { filePath, message: label, line, column, endLine, endColumn };
  });
  const suggestions = unsafeFix && [{ desc: help ?? 'apply the likely fix', fix: unsafeFix }];
  return { ruleId, severity, message, messageId, line, column, endLine, endColumn, fix, suggestions, help, related };
}

export function toLintResult({ filePath, findings }: FileResult): LintResult {
  return {
    filePath,
    messages: findings.map(toMessage),
    errorCount: findings.filter(({ severity }) => severity === 2).length,
    warningCount: findings.filter(({ severity }) => severity === 1).length,
  };
}

export const jsonReport: Reporter = (results) => jsonLine(results.map(toLintResult));
