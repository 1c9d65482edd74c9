import { parse } from '@bblint/parser';
import type { Project } from '../workspace/project';
import type { LintSetup } from './context';
import type { Finding } from './findings';
import { lintFiles, type FileResult } from './lint';
import type { Edit } from './rule';

export interface FixedFile extends FileResult {
  /** Present where fixes changed the text. `findings` are then those that are left in `after`. */
  readonly change?: { readonly before: string; readonly after: string; readonly count: number };
}

const MOST_PASSES = 10;

export function editsOf(findings: readonly Finding[], unsafe: boolean): Edit[] {
  return findings.flatMap(({ fix, unsafeFix }) => fix ?? (unsafe ? unsafeFix : undefined) ?? []);
}

/** Applies the edits that do not touch an earlier one. */
export function applyEdits(text: string, edits: readonly Edit[]): { text: string; count: number } {
  let result = '';
  let copied = 0;
  let count = 0;
  for (const { range, text: replacement } of edits.toSorted((a, b) => a.range[0] - b.range[0])) {
    if (count > 0 && range[0] <= copied) continue;
    result += text.slice(copied, range[0]) + replacement;
    copied = range[1];
    count++;
  }
  return { text: result + text.slice(copied), count };
}

/** One pass over a file. A result that BitBake would like less than the original is dropped. */
function fixOnce(
  project: Project,
  { filePath, findings }: FileResult,
  unsafe: boolean,
): { text: string; count: number } | undefined {
  const edits = editsOf(findings, unsafe);
  if (edits.length === 0) return undefined;
  const { release, parts } = project.workspaceOf(filePath);
  const { text, tree } = parts.sources.get(filePath);
  const fixed = applyEdits(text, edits);
  const isWorse = parse(fixed.text, { path: filePath, release }).errors.length > tree.errors.length;
  return isWorse || fixed.text === text ? undefined : fixed;
}

/**
 * Lints and fixes until nothing changes. Nothing is written: the project holds the new text in place of the files'.
 * Each pass judges all files before it changes any, so their order does not matter.
 */
export function fixFiles(
  project: Project,
  paths: readonly string[],
  setupFor: (path: string) => LintSetup,
  unsafe: boolean,
): FixedFile[] {
  const changes = new Map<string, NonNullable<FixedFile['change']>>();
  for (let pass = 0; ; pass++) {
    const results = lintFiles(project, paths, setupFor);
    const fixes = results.flatMap((result) => {
      const fixed = pass < MOST_PASSES ? fixOnce(project, result, unsafe) : undefined;
      return fixed ? { path: result.filePath, ...fixed } : [];
    });
    if (fixes.length === 0) {
      return results.map((result) => {
        const change = changes.get(result.filePath);
        return change && change.after !== change.before ? { ...result, change } : result;
      });
    }
    for (const { path, text, count } of fixes) {
      const earlier = changes.get(path) ?? { before: project.files.content(path).text, count: 0 };
      changes.set(path, { before: earlier.before, after: text, count: earlier.count + count });
      project.setContent(path, { text });
    }
  }
}
