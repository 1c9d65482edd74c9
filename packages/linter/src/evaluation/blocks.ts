import { nameAssignedUnexpanded, type BBFile, type BBStatement } from '@bblint/parser';
import { addToSieve, newSieve, type Block, type Placed } from '../datastore/backlog';
import type { Names } from '../datastore/names';

/** A statement that must run in its turn, or a block of those that can wait. */
export type Step =
  { readonly node: BBStatement; readonly block: undefined } | { readonly node: undefined; readonly block: Block };

const stepsByTree = new WeakMap<BBFile, readonly Step[]>();

/** The name that a statement writes to, if it reads nothing but that variable and does nothing else. */
function plainlyWritten(node: BBStatement): string | undefined {
  if (node.type === 'BBDef') return node.name.text;
  if (node.type === 'BBAssignment') return nameAssignedUnexpanded(node);
  if (node.type === 'BBFunction') return node.anonymous ? undefined : node.key?.text;
  return node.type === 'BBExport' || node.type === 'BBUnset' ? node.key.text : undefined;
}

function blockOf(statements: readonly BBStatement[], names: Names): Block {
  const byRoot = new Map<number, Placed>();
  const sieve = newSieve();
  const templated = new Set<string>();
  for (let place = statements.length - 1; place >= 0; place--) {
    const node = statements[place] as BBStatement;
    const name = names.normal(plainlyWritten(node) ?? '');
    const root = names.rootOf(name);
    byRoot.set(root, { node, place, next: byRoot.get(root) });
    addToSieve(sieve, root);
    if (!name.includes('${')) continue;
    const written = [name, names.plan(name).target, ...names.variantsOf(name).map(({ of }) => of)];
    for (const one of written) if (one.includes('${')) templated.add(one);
  }
  return { size: statements.length, byRoot, sieve, templatedNames: [...templated] };
}

function findSteps({ body }: BBFile, names: Names): Step[] {
  const steps: Step[] = [];
  let run: BBStatement[] = [];
  const endRun = (): void => {
    if (run.length > 0) steps.push({ node: undefined, block: blockOf(run, names) });
    run = [];
  };
  for (const node of body) {
    if (node.type === 'BBBlank' || node.type === 'BBComment') continue;
    if (plainlyWritten(node) !== undefined) run.push(node);
    else {
      // An anonymous function is only noted, so it need not end the run.
      if (node.type !== 'BBFunction') endRun();
      steps.push({ node, block: undefined });
    }
  }
  endRun();
  return steps;
}

/** A file as the steps in which it is read. A tree belongs to one release, so to one `names`. */
export function stepsOf(tree: BBFile, names: Names): readonly Step[] {
  let steps = stepsByTree.get(tree);
  if (steps === undefined) stepsByTree.set(tree, (steps = findSteps(tree, names)));
  return steps;
}
