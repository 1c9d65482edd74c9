import { dirname } from 'node:path';
import { unusedSuppression } from '../rules/unused-suppression';
import { causeOf } from '../workspace/file-system';
import type { Project } from '../workspace/project';
import { Context, FileRun, type LintSetup } from './context';
import { dispatch } from './dispatch';
import { byPosition, type Finding } from './findings';
import { suppressionFaults } from './suppression-faults';
import { Suppressions } from './suppressions';

export interface FileResult {
  readonly filePath: string;
  readonly findings: readonly Finding[];
  /** What kept the file from being checked in full: it cannot be read, or a rule threw. */
  readonly problems: readonly string[];
}

/** The findings that no comment suppresses, and those about the comments themselves. */
function unsuppressed(run: FileRun): Finding[] {
  if (run.directives.length === 0) return run.findings;
  const suppressions = new Suppressions(run.directives);
  const heard = suppressions.filter(run.findings.splice(0));
  const judge = run.setup.rules.find(({ rule }) => rule.name === unusedSuppression.name);
  if (judge) for (const fault of suppressionFaults(run, suppressions)) new Context(run, judge).report(fault);
  return [...heard, ...suppressions.filter(run.findings, true)];
}

function resultOf(run: FileRun): FileResult {
  const { path: filePath, content } = run.file;
  if (content.unreadable !== undefined) {
    return { filePath, findings: [], problems: [`cannot read the file: ${content.unreadable}`] };
  }
  dispatch(run);
  const problems = [...run.failures].map(([ruleId, error]) => `the rule ${ruleId} failed: ${causeOf(error)}`);
  return { filePath, findings: unsuppressed(run).sort(byPosition), problems };
}

export function lintFile(project: Project, filePath: string, setup: LintSetup): FileResult {
  const result = resultOf(new FileRun(project, filePath, setup));
  project.trim();
  return result;
}

/** A group ends with a folder, whose files share includes, unless it would pass twice this size. */
const GROUP_SIZE = 10;

function* groupsOf(paths: readonly string[]): Generator<readonly string[]> {
  for (let from = 0; from < paths.length;) {
    let to = from + GROUP_SIZE;
    const folder = dirname(paths[to - 1] ?? '');
    while (to < Math.min(paths.length, from + GROUP_SIZE * 2) && dirname(paths[to] ?? '') === folder) to++;
    yield paths.slice(from, to);
    from = to;
  }
}

function evaluateAhead({ semantics }: FileRun): void {
  try {
    semantics.evaluate();
  } catch {
    // It fails again for the first rule that asks, and is reported there.
  }
}

/**
 * Gives what `lintFile` gives for each. A few files are parsed, then evaluated, then judged, so that the code of each
 * step stays in the processor's caches. Recipes are evaluated ahead only while the rules do ask for that.
 */
export function lintFiles(
  project: Project,
  paths: readonly string[],
  setupFor: (path: string) => LintSetup,
): FileResult[] {
  const results: FileResult[] = [];
  let evaluates = false;
  for (const group of groupsOf(paths)) {
    const runs = group.map((path) => new FileRun(project, path, setupFor(path)));
    const recipes = runs.filter(({ file }) => file.tree.kind === 'recipe');
    if (evaluates) recipes.forEach(evaluateAhead);
    for (const run of runs) results.push(resultOf(run));
    if (recipes.length > 0) evaluates = recipes.some(({ semantics }) => semantics.wasAsked);
    project.trim();
  }
  return results;
}
