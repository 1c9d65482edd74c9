import type { Finding } from '@bblint/linter';
import type { Reporter } from '.';
import { jsonLine } from './wording';

function toMessage(finding: Finding): object {
  const { ruleId, severity, message, messageId, line, column, endLine, endColumn, fix, unsafeFix, help } = finding;
  const related = finding.related?.map(({ filePath, label, line, column, endLine, endColumn }) => {
    return { filePath, message: label, line, column, endLine, endColumn };
  });
  const suggestions = unsafeFix && [{ desc: help ?? 'apply the likely fix', fix: unsafeFix }];
  return { ruleId, severity, message, messageId, line, column, endLine, endColumn, fix, suggestions, help, related };
}

/** ESLint's format, with `help` and `related` added to a message. */
export const jsonReport: Reporter = (results) => {
  const files = results.map(({ filePath, findings }) => ({
    filePath,
    messages: findings.map(toMessage),
    errorCount: findings.filter(({ severity }) => severity === 2).length,
    warningCount: findings.filter(({ severity }) => severity === 1).length,
  }));
  return jsonLine(files);
};
