import { relative } from 'node:path';
import type { Reporter } from '.';
import { fingerprinted } from './fingerprints';
import { jsonLine, messageWithHelp } from './wording';

/** GitLab's Code Quality report. */
export const gitlabReport: Reporter = (results, { cwd }) =>
  jsonLine(
    fingerprinted(results, cwd).map(({ filePath, finding, fingerprint }) => ({
      description: messageWithHelp(finding),
      check_name: finding.ruleId,
      fingerprint,
      severity: finding.severity === 2 ? 'major' : 'minor',
      location: { path: relative(cwd, filePath), lines: { begin: finding.line, end: finding.endLine } },
    })),
  );
