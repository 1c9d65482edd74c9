import { createHash } from 'node:crypto';
import { basename, dirname, relative } from 'node:path';
import { withoutVersion, type Finding, type FixedFile } from '@bblint/linter';

export interface Fingerprinted {
  readonly filePath: string;
  readonly finding: Finding;
  /** Unique in the report, and the same after lines have moved or the recipe's version has changed. */
  readonly fingerprint: string;
}

export function fingerprinted(results: readonly FixedFile[], cwd: string): Fingerprinted[] {
  const seen = new Map<string, number>();
  return results.flatMap(({ filePath, findings }) =>
    findings.map((finding) => {
      const place = [relative(cwd, dirname(filePath)), withoutVersion(basename(filePath))];
      const key = [...place, finding.ruleId, finding.anchor].join('\n');
      const count = (seen.get(key) ?? 0) + 1;
      seen.set(key, count);
      return { filePath, finding, fingerprint: createHash('sha256').update(`${key}\n${count}`).digest('hex') };
    }),
  );
}
