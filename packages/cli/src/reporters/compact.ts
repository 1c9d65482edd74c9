import type { Reporter } from '.';
import { printable, shownPath } from '../terminal';
import { messageWithHelp, severityOf } from './wording';

/** One line a finding, as compilers print them. */
export const compactReport: Reporter = (results, { cwd }) =>
  results
    .flatMap(({ filePath, findings }) =>
      findings.map((finding) => {
        const place = `${shownPath(cwd, filePath)}:${finding.line}:${finding.column}`;
        return `${printable(`${place}: ${severityOf(finding)}: ${messageWithHelp(finding)} [${finding.ruleId}]`)}\n`;
      }),
    )
    .join('');
