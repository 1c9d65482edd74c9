import type { Entry, Expression, Keyword, Loop, NodeOf, Parameter } from './ast';
import { isCondition, readCondition } from './conditions';
import { readNumber, readString } from './literals';
import {
  commaSeparated,
  indexOfName,
  nodeAt,
  problem,
  Refusal,
  spanOf,
  splitAt,
  textOf,
  type Reading,
  type Syntax,
} from './syntax';
import { KEYWORDS } from './tokens';

/** One item of a list: an expression, perhaps with a star before it. */
function readItem(nodes: readonly Syntax[], reading: Reading): Expression {
  const value = readExpression(nodeAt(nodes, -1), reading);
  return nodes.length > 1 ? { kind: 'starred', value, ...spanOf(nodes) } : value;
}

export function readItems(nodes: readonly Syntax[], reading: Reading): Expression[] {
  return commaSeparated(nodes).map((item) => readItem(item, reading));
}

/** Items with no brackets round them: a tuple if there is a comma. */
export function readList(nodes: readonly Syntax[], reading: Reading): Expression {
  if (indexOfName(nodes, ',') < 0) return readItem(nodes, reading);
  return { kind: 'tuple', items: readItems(nodes, reading), ...spanOf(nodes) };
}

export function checkTarget(target: Expression): Expression {
  if (target.kind === 'tuple' || target.kind === 'list') target.items.forEach(checkTarget);
  else if (target.kind === 'starred') checkTarget(target.value);
  else if (!['name', 'attribute', 'subscript'].includes(target.kind))
    throw new Refusal('cannot assign to this', target);
  return target;
}

function readComprehension(
  form: NodeOf<'comprehension'>['form'],
  nodes: readonly Syntax[],
  whole: Pick<Syntax, 'start' | 'end'>,
  reading: Reading,
): Expression {
  const { start, end } = whole;
  if (indexOfName(nodes, 'async') >= 0) return { kind: 'opaque', what: 'async', start, end };
  const [head = [], ...clauses] = splitAt(nodes, 'for');
  const element: Expression =
    form === 'dict'
      ? { kind: 'tuple', items: splitAt(head, ':').map((half) => readItem(half, reading)), ...spanOf(head) }
      : readItem(head, reading);
  const loops = clauses.map((clause): Loop => {
    const [target = [], rest = []] = splitAt(clause, 'in');
    const [source = [], ...conditions] = splitAt(rest, 'if');
    return {
      target: checkTarget(readList(target, reading)),
      source: readItem(source, reading),
      conditions: conditions.map((condition) => readItem(condition, reading)),
    };
  });
  return { kind: 'comprehension', form, element, loops, start, end };
}

export function readArguments(list: Syntax, reading: Reading): { args: Expression[]; keywords: Keyword[] } {
  const inside = list.children.slice(1, -1);
  const loop = indexOfName(inside, 'for');
  if (loop >= 0) {
    if (
      indexOfName(inside.slice(0, loop), ',') >= 0 ||
      indexOfName(
        inside.slice(
          inside.findLastIndex((node) => node.name === 'in'),
          -1,
        ),
        ',',
      ) >= 0
    ) {
      throw new Refusal('a generator expression needs its own parentheses', list);
    }
    return {
      args: [
        readComprehension(
          'generator',
          inside.at(-1)?.name === ',' ? inside.slice(0, -1) : inside,
          spanOf(inside),
          reading,
        ),
      ],
      keywords: [],
    };
  }
  const args: Expression[] = [];
  const keywords: Keyword[] = [];
  const names = new Set<string>();
  for (const item of commaSeparated(inside)) {
    const first = nodeAt(item, 0);
    const value = readExpression(nodeAt(item, -1), reading);
    if (first.name === '**') {
      keywords.push({ name: undefined, value });
    } else if (first.name === '*') {
      args.push({ kind: 'starred', value, ...spanOf(item) });
    } else if (item.length > 1 && textOf(nodeAt(item, 1), reading) === '=') {
      const name = textOf(first, reading);
      if (names.has(name)) throw new Refusal(`the keyword argument ${name} is repeated`, first);
      names.add(name);
      keywords.push({ name, value });
    } else {
      if (keywords.length > 0) throw new Refusal('a positional argument follows a keyword argument', first);
      args.push(item.length > 1 ? { kind: 'named', name: textOf(first, reading), value, ...spanOf(item) } : value);
    }
  }
  return { args, keywords };
}

export function readParameters(list: Syntax, reading: Reading): Parameter[] {
  const parameters: Parameter[] = [];
  let plain: Parameter['role'] = 'positional';
  for (const item of commaSeparated(list.children.filter((node) => node.name !== '(' && node.name !== ')'))) {
    const first = nodeAt(item, 0);
    const role = first.name === '*' ? 'rest' : first.name === '**' ? 'keywords' : plain;
    if (role === 'rest') plain = 'keyword-only';
    const name = item.find((node) => node.name === 'VariableName');
    if (!name) continue;
    const fallback = indexOfName(item, 'AssignOp') < 0 ? undefined : readExpression(nodeAt(item, -1), reading);
    if (role === 'positional' && !fallback && parameters.at(-1)?.fallback) {
      throw new Refusal('a parameter without a default follows one with a default', name);
    }
    parameters.push({ name: textOf(name, reading), role, fallback });
  }
  return parameters;
}

function readEntry(nodes: readonly Syntax[], reading: Reading): Entry {
  const first = nodeAt(nodes, 0);
  return {
    key: first.name === '**' ? undefined : readExpression(first, reading),
    value: readExpression(nodeAt(nodes, -1), reading),
  };
}

function readMember({ children, start, end }: Syntax, reading: Reading): Expression {
  const object = readExpression(nodeAt(children, 0), reading);
  const last = nodeAt(children, -1);
  if (
    last.name === 'PropertyName' &&
    KEYWORDS.has(textOf(last, reading)) &&
    !/^a(?:sync|wait)/.test(textOf(last, reading))
  )
    throw new Refusal('a keyword cannot be the name of an attribute', last);
  if (last.name === 'PropertyName') return { kind: 'attribute', object, name: textOf(last, reading), start, end };
  return { kind: 'subscript', object, index: readList(last.children.slice(1, -1), reading), start, end };
}

export function readYield({ children, start, end }: Syntax, reading: Reading): Expression {
  const delegates = children[1]?.name === 'from';
  return { kind: 'yield', value: readList(children.slice(delegates ? 2 : 1), reading), delegates, start, end };
}

function readName(node: Syntax, reading: Reading): Expression {
  const { start, end } = node;
  const name = textOf(node, reading);
  if (name === 'yield') return { kind: 'yield', value: undefined, delegates: false, start, end };
  if (!name.includes('`')) return { kind: 'name', name, start, end };
  reading.python2Only.push(problem('backquotes', node));
  return { kind: 'opaque', what: 'backquotes', start, end };
}

export function readExpression(node: Syntax, reading: Reading): Expression {
  if (isCondition(node)) return readCondition(node, reading, readExpression);
  const { start, end, children } = node;
  const child = (index: number): Expression => readExpression(nodeAt(children, index), reading);
  const childText = (index: number): string => textOf(nodeAt(children, index), reading);
  switch (node.name) {
    case 'VariableName':
      return readName(node, reading);
    case 'String':
    case 'FormatString':
    case 'ContinuedString':
      return readString(node, reading, readList);
    case 'Number':
      return readNumber(node, reading);
    case 'None':
      return { kind: 'constant', value: null, start, end };
    case 'Boolean':
      return { kind: 'constant', value: textOf(node, reading) === 'True', start, end };
    case 'MemberExpression':
      return readMember(node, reading);
    case 'CallExpression':
      return { kind: 'call', callee: child(0), ...readArguments(nodeAt(children, 1), reading), start, end };
    case 'BinaryExpression':
      return { kind: 'binary', operator: childText(1), left: child(0), right: child(2), start, end };
    case 'UnaryExpression':
      if (childText(0).trim() === '') return child(1);
      if (childText(0) === '*') return { kind: 'starred', value: child(1), start, end };
      return { kind: 'unary', operator: childText(0), operand: child(1), start, end };
    case 'ConditionalExpression':
      return { kind: 'conditional', then: child(0), test: child(2), otherwise: child(4), start, end };
    case 'ParenthesizedExpression':
      return readItem(children.slice(1, -1), reading);
    case 'TupleExpression':
      return { kind: 'tuple', items: readItems(children.slice(1, -1), reading), start, end };
    case 'ArrayExpression':
      return { kind: 'list', items: readItems(children.slice(1, -1), reading), start, end };
    case 'SetExpression':
      return { kind: 'set', items: readItems(children.slice(1, -1), reading), start, end };
    case 'DictionaryExpression':
      return {
        kind: 'dict',
        entries: commaSeparated(children.slice(1, -1)).map((entry) => readEntry(entry, reading)),
        start,
        end,
      };
    case 'ComprehensionExpression':
      return readComprehension('generator', children.slice(1, -1), node, reading);
    case 'ArrayComprehensionExpression':
      return readComprehension('list', children.slice(1, -1), node, reading);
    case 'SetComprehensionExpression':
      return readComprehension('set', children.slice(1, -1), node, reading);
    case 'DictionaryComprehensionExpression':
      return readComprehension('dict', children.slice(1, -1), node, reading);
    case 'Slice': {
      const [lower, upper, step] = splitAt(children, ':').map(([bound]) => bound && readExpression(bound, reading));
      return { kind: 'slice', lower, upper, step, start, end };
    }
    case 'LambdaExpression': {
      const list = children.find(({ name }) => name === 'ParamList');
      return { kind: 'lambda', parameters: list ? readParameters(list, reading) : [], result: child(-1), start, end };
    }
    case 'NamedExpression':
      reading.python3Only.push(problem('the := operator', node));
      return { kind: 'named', name: childText(0), value: child(2), start, end };
    case 'YieldExpression':
      return readYield(node, reading);
    default:
      return { kind: 'opaque', what: node.name === 'AwaitExpression' ? 'await' : 'an ellipsis', start, end };
  }
}
