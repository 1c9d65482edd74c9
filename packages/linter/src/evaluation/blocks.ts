import type { BBFile, BBStatement } from '@bblint/parser';
import type { Block } from '../datastore/backlog';
import type { Names } from '../datastore/names';

/** A statement that must run in its turn, or a block of those that can wait. */
export type Step = { readonly node: BBStatement; readonly block?: undefined } | { readonly block: Block };

const stepsByTree = new WeakMap<BBFile, readonly Step[]>();

/** The name that a statement writes to, if it reads nothing but that variable and does nothing else. */
function plainlyWritten(node: BBStatement): string | undefined {
  if (node.type === 'BBDef') return node.name.text;
  if (node.type === 'BBAssignment') return node.operator.text === ':=' ? undefined : node.key.text;
  if (node.type === 'BBFunction') return node.anonymous ? undefined : node.key?.text;
  return node.type === 'BBExport' || node.type === 'BBUnset' ? node.key.text : undefined;
}

function blockOf(statements: readonly (readonly [BBStatement, string])[], names: Names): Block {
  const byRoot = new Map<number, { node: BBStatement; place: number }[]>();
  const templated = new Set<string>();
  for (const [place, [node, name]] of statements.entries()) {
    const root = names.rootOf(name);
    if (!byRoot.get(root)?.push({ node, place })) byRoot.set(root, [{ node, place }]);
    if (!name.includes('${')) continue;
    const written = [name, names.plan(name).target, ...names.variantsOf(name).map(({ of }) => of)];
    for (const one of written) if (one.includes('${')) templated.add(one);
  }
  return { size: statements.length, byRoot, templatedNames: [...templated] };
}

/** A class as the steps in which it is read. A tree belongs to one release, so to one `names`. */
export function stepsOf(tree: BBFile, names: Names): readonly Step[] {
  const known = stepsByTree.get(tree);
  if (known) return known;
  const steps: Step[] = [];
  let run: [BBStatement, string][] = [];
  const endRun = (): void => {
    if (run.length > 0) steps.push({ block: blockOf(run, names) });
    run = [];
  };
  for (const node of tree.body) {
    if (node.type === 'BBBlank' || node.type === 'BBComment') continue;
    const name = plainlyWritten(node);
    if (name !== undefined) run.push([node, names.normal(name)]);
    else {
      // An anonymous function is only noted, so it need not end the run.
      if (node.type !== 'BBFunction') endRun();
      steps.push({ node });
    }
  }
  endRun();
  stepsByTree.set(tree, steps);
  return steps;
}
