import type { AnyNode, Expression, FormatPart } from './ast';

function fieldsOf(parts: readonly FormatPart[]): Expression[] {
  return parts.flatMap((part) => (typeof part === 'string' ? [] : [part.value, ...fieldsOf(part.spec)]));
}

function childrenOf(node: AnyNode): readonly (AnyNode | undefined)[] {
  switch (node.kind) {
    case 'fstring':
      return fieldsOf(node.parts);
    case 'list':
    case 'tuple':
    case 'set':
      return node.items;
    case 'dict':
      return node.entries.flatMap(({ key, value }) => [key, value]);
    case 'comprehension':
      return [node.element, ...node.loops.flatMap(({ target, source, conditions }) => [target, source, ...conditions])];
    case 'attribute':
      return [node.object];
    case 'subscript':
      return [node.object, node.index];
    case 'slice':
      return [node.lower, node.upper, node.step];
    case 'call':
      return [node.callee, ...node.args, ...node.keywords.map(({ value }) => value)];
    case 'unary':
      return [node.operand];
    case 'binary':
    case 'logical':
      return [node.left, node.right];
    case 'compare':
      return [node.left, ...node.links.map(({ right }) => right)];
    case 'conditional':
      return [node.then, node.test, node.otherwise];
    case 'lambda':
      return [...node.parameters.map(({ fallback }) => fallback), node.result];
    case 'starred':
    case 'named':
    case 'yield':
    case 'expression':
    case 'return':
    case 'raise':
      return [node.value];
    case 'assign':
      return [...node.targets, node.value];
    case 'update':
      return [node.target, node.value];
    case 'delete':
      return node.targets;
    case 'assert':
      return [node.test];
    case 'if':
      return [...node.branches.flatMap(({ test, body }) => [test, ...body]), ...node.otherwise];
    case 'while':
      return [node.test, ...node.body, ...node.otherwise];
    case 'for':
      return [node.target, node.source, ...node.body, ...node.otherwise];
    case 'try':
      return [
        ...node.body,
        ...node.handlers.flatMap(({ type, body }) => [type, ...body]),
        ...node.otherwise,
        ...node.cleanup,
      ];
    case 'with':
      return [...node.items.flatMap(({ value, target }) => [value, target]), ...node.body];
    case 'def':
      return [...node.decorators, ...node.parameters.map(({ fallback }) => fallback), ...node.body];
    case 'class':
      return [...node.decorators, ...node.bases, ...node.body];
    case 'unmodelled':
      return node.body;
    default:
      return [];
  }
}

/** Visits each node before its children, in source order. A visitor that returns `false` skips the children. */
export function walkPython(
  nodes: readonly (AnyNode | undefined)[],
  visit: (node: AnyNode, parent: AnyNode | undefined) => unknown,
  parent?: AnyNode,
): void {
  for (const node of nodes) {
    if (node && visit(node, parent) !== false) walkPython(childrenOf(node), visit, node);
  }
}

/** `a.b.c` as text, for an expression that is nothing but names and dots. */
export function dottedPythonName(node: Expression): string | undefined {
  if (node.kind === 'name') return node.name;
  if (node.kind !== 'attribute') return undefined;
  const owner = dottedPythonName(node.object);
  return owner && `${owner}.${node.name}`;
}
