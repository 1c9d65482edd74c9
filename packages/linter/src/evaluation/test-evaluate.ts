import type { ReleaseName } from '@bblint/parser';
import { TEST_ROOT, testProject } from '../engine/test-layer';
import { describeEvaluation, type EvaluatedFile } from './describe';

/** Evaluates `case.bb` from an empty datastore. A list is that file's lines. */
export function standalone(
  files: readonly string[] | Readonly<Record<string, string>>,
  release: ReleaseName = 'wrynose',
): EvaluatedFile {
  const named = Array.isArray(files) ? { 'case.bb': `${files.join('\n')}\n` } : (files as Record<string, string>);
  const path = `${TEST_ROOT}/case.bb`;
  return describeEvaluation(path, testProject(named, { release }).project.evaluateStandalone(path));
}
