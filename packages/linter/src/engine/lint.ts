import { childrenOf, type BBNode, type BBStatement } from '@bblint/parser';
import { unusedSuppression } from '../rules/unused-suppression';
import { causeOf } from '../workspace/file-system';
import type { Project } from '../workspace/project';
import { Context, FileRun, type LintSetup } from './context';
import { byPosition, type Finding } from './findings';
import { suppressionFaults } from './suppression-faults';
import { Suppressions } from './suppressions';

export interface FileResult {
  readonly filePath: string;
  readonly findings: readonly Finding[];
  /** What kept the file from being checked in full: it cannot be read, or a rule threw. */
  readonly problems: readonly string[];
}

interface Listener {
  readonly ruleId: string;
  readonly call: (node: BBNode, statement?: BBStatement) => void;
}

const INNER_TYPES = ['BBKey', 'BBOverride', 'BBText', 'BBReference', 'BBInlinePython'];

/** Runs the rules in one walk over the tree. One that throws is dropped for this file. */
function dispatch(run: FileRun): void {
  const { failures } = run;
  const { tree } = run.file;
  run.currentRange = tree.range;
  const listeners = new Map<string, Listener[]>();
  for (const active of run.setup.rules) {
    const ruleId = active.rule.name;
    run.currentRule = ruleId;
    try {
      const made = active.rule.definition.create(new Context(run, active)) as Record<
        string,
        Listener['call'] | undefined
      >;
      for (const type in made) {
        const call = made[type];
        if (call && !listeners.get(type)?.push({ ruleId, call })) listeners.set(type, [{ ruleId, call }]);
      }
    } catch (error) {
      failures.set(ruleId, error);
    }
  }

  function emit(type: string, node: BBNode, statement?: BBStatement): void {
    const listening = listeners.get(type);
    if (listening === undefined) return;
    run.currentRange = (statement ?? node).range;
    for (const { ruleId, call } of listening) {
      if (failures.size > 0 && failures.has(ruleId)) continue;
      run.currentRule = ruleId;
      try {
        call(node, statement);
      } catch (error) {
        failures.set(ruleId, error);
      }
    }
  }

  function enter(parent: BBNode, statement: BBStatement): void {
    for (const node of childrenOf(parent)) {
      emit(node.type, node, statement);
      enter(node, statement);
    }
  }

  const goesInside = INNER_TYPES.some((type) => listeners.has(type));
  emit('BBFile', tree);
  for (const statement of tree.body) {
    emit(statement.type, statement);
    if (goesInside) enter(statement, statement);
  }
  emit('BBFile:exit', tree);
  run.currentRange = undefined;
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

export function lintFile(project: Project, filePath: string, setup: LintSetup): FileResult {
  const run = new FileRun(project, filePath, setup);
  const { unreadable } = run.file.content;
  if (unreadable !== undefined) return { filePath, findings: [], problems: [`cannot read the file: ${unreadable}`] };
  dispatch(run);
  const problems = [...run.failures].map(([ruleId, error]) => `the rule ${ruleId} failed: ${causeOf(error)}`);
  return { filePath, findings: unsuppressed(run).sort(byPosition), problems };
}
