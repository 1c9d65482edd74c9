import { VISITOR_KEYS, type BBNode, type BBStatement } from '@bblint/parser';
import { causeOf } from '../workspace/file-system';
import type { Project } from '../workspace/project';
import { Context, FileRun, type LintSetup } from './context';
import { byPosition, type Finding } from './findings';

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

function childrenOf(node: BBNode): BBNode[] {
  const fields = node as unknown as Record<string, BBNode | readonly BBNode[] | undefined>;
  return VISITOR_KEYS[node.type].flatMap((key) => fields[key] ?? []);
}

/** Runs the rules in one walk over the tree. One that throws is dropped for this file; returns what each threw. */
function dispatch(run: FileRun): Map<string, unknown> {
  const failures = new Map<string, unknown>();
  const listeners = new Map<string, Listener[]>();
  for (const active of run.setup.rules) {
    const ruleId = active.rule.name;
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
    for (const { ruleId, call } of listeners.get(type) ?? []) {
      if (failures.size > 0 && failures.has(ruleId)) continue;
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

  const { tree } = run.file;
  const goesInside = INNER_TYPES.some((type) => listeners.has(type));
  emit('BBFile', tree);
  for (const statement of tree.body) {
    emit(statement.type, statement);
    if (goesInside) enter(statement, statement);
  }
  emit('BBFile:exit', tree);
  return failures;
}

export function lintFile(project: Project, filePath: string, setup: LintSetup): FileResult {
  const run = new FileRun(project, filePath, setup);
  const { unreadable } = run.file.content;
  if (unreadable !== undefined) return { filePath, findings: [], problems: [`cannot read the file: ${unreadable}`] };
  const problems = [...dispatch(run)].map(([ruleId, error]) => `the rule ${ruleId} failed: ${causeOf(error)}`);
  return { filePath, findings: run.findings.sort(byPosition), problems };
}
