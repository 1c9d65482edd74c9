import { basename } from 'node:path';
import { explain, type Evaluation, type Step } from '@bblint/linter';
import { Location, Range } from 'vscode-languageserver';
import { uriOf } from './positions';
import type { Target } from './targets';

function lineOf(path: string, line: number): Location {
  return Location.create(uriOf(path), Range.create(line - 1, 0, line - 1, 0));
}

/** The statements that make up the value; failing those, any that touch the variable. */
function definingSteps(evaluation: Evaluation, name: string): Step[] {
  const steps = explain(evaluation.path, evaluation, name).history.filter(({ filePath }) => filePath !== undefined);
  const ofValue = steps.filter(({ flag }) => flag === undefined || name.endsWith(']'));
  const live = ofValue.filter(({ status }) => status === 'applied' || status === 'undecided');
  return [live, ofValue].find(({ length }) => length > 0) ?? steps.filter(({ flag }) => flag !== 'doc');
}

export function definitionsOf(target: Target, evaluation: Evaluation): Location[] {
  if ('paths' in target) return target.paths.map((path) => lineOf(path, 1));
  const steps = definingSteps(evaluation, target.name).flatMap((step) => {
    const isStub = step.statement.startsWith('EXPORT_FUNCTIONS');
    const own = isStub ? definingSteps(evaluation, `${basename(step.filePath ?? '', '.bbclass')}_${target.name}`) : [];
    return own.length > 0 ? own : step;
  });
  const distinct = new Map(steps.map(({ filePath = '', line = 1 }) => [`${filePath}:${line}`, lineOf(filePath, line)]));
  return [...distinct.values()];
}
