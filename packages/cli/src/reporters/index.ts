import type { FixedFile } from '@bblint/linter';
import type { Terminal } from '../terminal';
import { jsonReport } from './json';
import { textReport } from './text';

export type Reporter = (results: readonly FixedFile[], terminal: Pick<Terminal, 'cwd' | 'color'>) => string;

export const REPORTERS = { text: textReport, json: jsonReport } satisfies Record<string, Reporter>;

export type ReportFormat = keyof typeof REPORTERS;
