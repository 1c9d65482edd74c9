import type { FixedFile, RuleDocs } from '@bblint/linter';
import type { Terminal } from '../terminal';
import { textReport } from './text';

export interface ReportContext extends Pick<Terminal, 'cwd' | 'color'> {
  /** The rules that ran, by id. */
  readonly rules: ReadonlyMap<string, RuleDocs>;
  /** How many findings the baseline has taken out. */
  readonly accepted: number;
}

export type Reporter = (results: readonly FixedFile[], context: ReportContext) => string;

export const REPORTERS = {
  text: () => Promise.resolve(textReport),
  compact: async () => (await import('./compact')).compactReport,
  json: async () => (await import('./json')).jsonReport,
  sarif: async () => (await import('./sarif')).sarifReport,
  github: async () => (await import('./github')).githubReport,
  gitlab: async () => (await import('./gitlab')).gitlabReport,
  junit: async () => (await import('./junit')).junitReport,
} satisfies Record<string, () => Promise<Reporter>>;

export type ReportFormat = keyof typeof REPORTERS;
