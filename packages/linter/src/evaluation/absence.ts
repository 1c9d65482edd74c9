import type { BBFile, BBFunction } from '@bblint/parser';
import type { Evaluation } from './evaluation';

/** Whether nothing was left unread. Unlike `complete`, this also holds for a file that is judged without a recipe. */
export function isReadInFull({ hasAllLayers, record }: Evaluation): boolean {
  return hasAllLayers && record.gaps.length === 0 && record.errors.length === 0;
}

/** Whether no statement and no Python gives a function a body, under any override. */
export function lacksFunction(evaluation: Evaluation, name: string): boolean {
  const { datastore } = evaluation;
  return (
    datastore.content(name) === undefined &&
    datastore.operations(name).length === 0 &&
    datastore.variants(name).every((variant) => datastore.rawFlag(variant.name, 'task') !== undefined) &&
    evaluation.pythonWritesTo(name).length === 0
  );
}

const functionsByFile = new WeakMap<BBFile, ReadonlyMap<string, BBFunction>>();

/** The named functions of a file, by the variable that each sets or adds to. The last of a name stands for it. */
export function functionsIn(file: BBFile): ReadonlyMap<string, BBFunction> {
  let functions = functionsByFile.get(file);
  if (functions === undefined) {
    functions = new Map(
      file.body.flatMap((node) => (node.type === 'BBFunction' && node.key ? [[node.key.target, node]] : [])),
    );
    functionsByFile.set(file, functions);
  }
  return functions;
}
