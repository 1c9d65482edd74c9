import type { Block, Expression, Handler, Imported, NodeOf, Statement } from './ast';
import {
  checkTarget,
  readArguments,
  readExpression,
  readItems,
  readList,
  readParameters,
  readYield,
} from './expressions';
import {
  commaSeparated,
  indexOfName,
  nodeAt,
  problem,
  Refusal,
  splitAt,
  textOf,
  type Reading,
  type Syntax,
} from './syntax';

/** A keyword, what stands between it and the colon, and the block after. */
interface Clause {
  readonly keyword: string;
  readonly head: readonly Syntax[];
  readonly body: Block;
}

export function readBlock({ children }: Syntax, reading: Reading): Statement[] {
  return children.flatMap((node) => {
    if (node.name === ':' || node.name === ';') return [];
    return node.name === 'StatementGroup' ? readBlock(node, reading) : [readStatement(node, reading)];
  });
}

function readClauses({ children }: Syntax, reading: Reading): Clause[] {
  const clauses: Clause[] = [];
  let from = children[0]?.name === 'async' ? 1 : 0;
  children.forEach((node, index) => {
    if (node.name !== 'Body') return;
    clauses.push({
      keyword: nodeAt(children, from).name,
      head: children.slice(from + 1, index),
      body: readBlock(node, reading),
    });
    from = index + 1;
  });
  return clauses;
}

function readHandler({ head, body }: Clause, reading: Reading): Handler {
  const [type, separator, name] = head.filter((node) => node.name !== '*');
  if (separator?.name === ',') reading.python2Only.push(problem('a comma in place of "as" after except', separator));
  return { type: type && readExpression(type, reading), name: name && textOf(name, reading), body };
}

function readWithItems(head: readonly Syntax[], reading: Reading): NodeOf<'with'>['items'] {
  const nodes = head
    .filter((node) => node.name !== '(' && node.name !== ')')
    .map((node) => (node.name === ',' && reading.source[node.start] === 'a' ? { ...node, name: 'as' } : node));
  return commaSeparated(nodes).map((item) => ({
    value: readExpression(nodeAt(item, 0), reading),
    target: item[2] && checkTarget(readExpression(item[2], reading)),
  }));
}

function readCompound(node: Syntax, reading: Reading, decorators: readonly Expression[] = []): Statement {
  const { start, end } = node;
  const clauses = readClauses(node, reading);
  const [first] = clauses;
  if (!first) throw new Refusal('invalid syntax', node);
  const { head, body } = first;
  if (node.children[0]?.name === 'async') return { kind: 'unmodelled', what: 'async', body, start, end };
  const bodyOf = (keyword: string): Block => clauses.find((clause) => clause.keyword === keyword)?.body ?? [];
  const otherwise = bodyOf('else');
  switch (first.keyword) {
    case 'if': {
      const tested = clauses.filter((clause) => clause.keyword !== 'else');
      if (tested.some((clause) => clause.head.length === 0)) throw new Refusal('elif needs a condition', node);
      const branches = tested.map((clause) => ({ test: readList(clause.head, reading), body: clause.body }));
      return { kind: 'if', branches, otherwise, start, end };
    }
    case 'while':
      return { kind: 'while', test: readList(head, reading), body, otherwise, start, end };
    case 'for': {
      const [target = [], source = []] = splitAt(head, 'in');
      return {
        kind: 'for',
        target: checkTarget(readList(target, reading)),
        source: readList(source, reading),
        body,
        otherwise,
        start,
        end,
      };
    }
    case 'try': {
      const handlers = clauses
        .filter((clause) => clause.keyword === 'except')
        .map((clause) => readHandler(clause, reading));
      const cleanup = bodyOf('finally');
      if (handlers.length + cleanup.length === 0)
        throw new Refusal('try needs an except or a finally', { start, end: start + 3 });
      return { kind: 'try', body, handlers, otherwise, cleanup, start, end };
    }
    case 'with':
      return { kind: 'with', items: readWithItems(head, reading), body, start, end };
    case 'def': {
      const parameters = readParameters(nodeAt(head, indexOfName(head, 'ParamList')), reading);
      return { kind: 'def', name: textOf(nodeAt(head, 0), reading), parameters, decorators, body, start, end };
    }
    default: {
      const list = head.find(({ name }) => name === 'ArgList');
      const { args, keywords } = list ? readArguments(list, reading) : { args: [], keywords: [] };
      const bases = [...args, ...keywords.map(({ value }) => value)];
      return { kind: 'class', name: textOf(nodeAt(head, 0), reading), bases, decorators, body, start, end };
    }
  }
}

function readDecorator({ children }: Syntax, reading: Reading): Expression {
  let value = readExpression(nodeAt(children, 1), reading);
  for (const node of children.slice(2)) {
    const span = { start: value.start, end: node.end };
    if (node.name === 'VariableName')
      value = { kind: 'attribute', object: value, name: textOf(node, reading), ...span };
    if (node.name === 'ArgList') value = { kind: 'call', callee: value, ...readArguments(node, reading), ...span };
  }
  return value;
}

function readImport({ children, start, end }: Syntax, reading: Reading): Statement {
  const joined = (nodes: readonly Syntax[]): string => nodes.map((node) => textOf(node, reading)).join('');
  const [origin = [], list = []] = splitAt(children, 'import');
  const names = commaSeparated(list.filter((node) => node.name !== '(' && node.name !== ')')).map((item): Imported => {
    const [name = [], alias] = splitAt(item, 'as');
    return { name: joined(name), alias: alias && joined(alias) };
  });
  return { kind: 'import', from: origin.length > 0 ? joined(origin.slice(1)) : undefined, names, start, end };
}

function readAssignment({ children, start, end }: Syntax, reading: Reading): Statement {
  const sides = splitAt(
    children.filter((node) => node.name !== 'TypeDef'),
    'AssignOp',
  ).map((side) => readList(side, reading));
  const targets = sides.slice(0, -1).map(checkTarget);
  return targets.length > 0
    ? { kind: 'assign', targets, value: nodeAt(sides, -1), start, end }
    : { kind: 'pass', start, end };
}

function readKeywordStatement(keyword: string, node: Syntax, reading: Reading): Statement {
  const { start, end } = node;
  reading.python2Only.push(problem(`the ${keyword} statement`, node));
  return keyword === 'print'
    ? { kind: 'pass', start, end }
    : { kind: 'unmodelled', what: keyword, body: [], start, end };
}

function readStatement(node: Syntax, reading: Reading): Statement {
  const { start, end, children } = node;
  const rest = children.slice(1);
  switch (node.name) {
    case 'ExpressionStatement': {
      const masked = children[0]?.end === start + 1 && /^(?:print|exec)/.exec(reading.source.slice(start, start + 5));
      if (masked) return readKeywordStatement(masked[0], node, reading);
      return { kind: 'expression', value: readList(children, reading), start, end };
    }
    case 'PrintStatement':
      return readKeywordStatement('print', node, reading);
    case 'AssignStatement':
      return readAssignment(node, reading);
    case 'UpdateStatement': {
      const at = indexOfName(children, 'UpdateOp');
      const target = checkTarget(readList(children.slice(0, at), reading));
      const operator = textOf(nodeAt(children, at), reading).slice(0, -1);
      return { kind: 'update', target, operator, value: readList(children.slice(at + 1), reading), start, end };
    }
    case 'DeleteStatement':
      return { kind: 'delete', targets: readItems(rest, reading).map(checkTarget), start, end };
    case 'PassStatement':
      return { kind: 'pass', start, end };
    case 'BreakStatement':
      return { kind: 'break', start, end };
    case 'ContinueStatement':
      return { kind: 'continue', start, end };
    case 'ReturnStatement':
      return { kind: 'return', value: rest.length > 0 ? readList(rest, reading) : undefined, start, end };
    case 'YieldStatement':
      return { kind: 'expression', value: readYield(node, reading), start, end };
    case 'RaiseStatement':
      if (rest[1]?.name === ',') reading.python2Only.push(problem('a comma after the exception of raise', rest[1]));
      return { kind: 'raise', value: rest[0] && readExpression(rest[0], reading), start, end };
    case 'AssertStatement':
      return { kind: 'assert', test: readExpression(nodeAt(rest, 0), reading), start, end };
    case 'ImportStatement':
      return readImport(node, reading);
    case 'ScopeStatement': {
      const names = rest.filter(({ name }) => name !== ',').map((name) => textOf(name, reading));
      return { kind: 'scope', scope: children[0]?.name === 'global' ? 'global' : 'nonlocal', names, start, end };
    }
    case 'DecoratedStatement': {
      const decorators = children.slice(0, -1).map((decorator) => readDecorator(decorator, reading));
      return { ...readCompound(nodeAt(children, -1), reading, decorators), start };
    }
    case 'MatchStatement': {
      const cases = nodeAt(children, -1).children.filter(({ name }) => name === 'MatchClause');
      const body = cases.flatMap((clause) => readBlock(nodeAt(clause.children, -1), reading));
      return { kind: 'unmodelled', what: 'match', body, start, end };
    }
    case 'TypeDefinition':
      return { kind: 'unmodelled', what: 'type', body: [], start, end };
    default:
      return readCompound(node, reading);
  }
}
