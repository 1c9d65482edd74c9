import type { Finding } from '@bblint/linter';
import type { Reporter } from '.';
import { printable, shownPath } from '../terminal';
import { severityOf } from './wording';

const IN_MESSAGE = /[%\r\n]/g;
const IN_PROPERTY = /[%\r\n:,]/g;

function escaped(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}

function annotation(file: string, finding: Finding): string {
  const { ruleId, line, column, endLine, endColumn, message, help } = finding;
  // GitHub refuses columns for a span of several lines.
  const columns = endLine === line ? { col: column, endColumn } : {};
  const properties = Object.entries({ file, line, endLine, ...columns, title: `bblint (${ruleId})` });
  const head = properties.map(([name, value]) => `${name}=${escaped(String(value), IN_PROPERTY)}`).join();
  // The log shows nothing but the message, so that names the place too.
  const text = `${file}:${line}:${column}: ${message}${help === undefined ? '' : `\nhelp: ${help}`}`;
  return `::${severityOf(finding)} ${head}::${escaped(text, IN_MESSAGE)}\n`;
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export const githubReport: Reporter = (results, { cwd }) =>
  results
    .flatMap(({ filePath, findings }) => findings.map((one) => annotation(shownPath(cwd, filePath), one)))
    .join('');
