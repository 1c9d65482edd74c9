import type { Expression } from './ast';
import { nodeAt, problem, Refusal, textOf, type Reading, type Syntax } from './syntax';

const OPERATORS = new Set(['and', 'or', 'not', 'in', 'is', 'CompareOp']);

/** Whether a node is made with `and`, `or`, `not` or a comparison. */
export function isCondition({ name, children }: Syntax): boolean {
  if (name === 'UnaryExpression') return children[0]?.name === 'not';
  return name === 'BinaryExpression' && OPERATORS.has(children[1]?.name ?? '');
}

function flatten(node: Syntax): Syntax[] {
  return isCondition(node) ? node.children.flatMap(flatten) : [node];
}

/** The grammar gives `not` the wrong precedence and nests chained comparisons, so the operands are grouped anew. */
export function readCondition(
  root: Syntax,
  reading: Reading,
  readOperand: (node: Syntax, reading: Reading) => Expression,
): Expression {
  const tokens = flatten(root);
  let position = 0;

  function accept(name: string): boolean {
    if (tokens[position]?.name !== name) return false;
    position++;
    return true;
  }

  function operand(): Expression {
    const token = nodeAt(tokens, position++);
    if (OPERATORS.has(token.name)) throw new Refusal('invalid syntax', token);
    return readOperand(token, reading);
  }

  function comparator(): string | undefined {
    if (accept('in')) return 'in';
    if (accept('is')) return accept('not') ? 'is not' : 'is';
    if (accept('not') && accept('in')) return 'not in';
    if (!accept('CompareOp')) return undefined;
    const token = nodeAt(tokens, position - 1);
    if (textOf(token, reading) !== '<>') return textOf(token, reading);
    reading.python2Only.push(problem('the <> operator', token));
    return '!=';
  }

  function negation(): Expression {
    const { start } = nodeAt(tokens, position);
    if (accept('not')) return { kind: 'unary', operator: 'not', operand: negation(), start, end: endOfLast() };
    const left = operand();
    const links = [];
    for (let operator = comparator(); operator; operator = comparator()) links.push({ operator, right: operand() });
    return links.length > 0 ? { kind: 'compare', left, links, start, end: endOfLast() } : left;
  }

  function chain(operator: 'and' | 'or', next: () => Expression): Expression {
    const { start } = nodeAt(tokens, position);
    let left = next();
    while (accept(operator)) left = { kind: 'logical', operator, left, right: next(), start, end: endOfLast() };
    return left;
  }

  function endOfLast(): number {
    return nodeAt(tokens, position - 1).end;
  }

  return chain('or', () => chain('and', negation));
}
