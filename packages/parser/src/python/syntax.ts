import type { Problem, Span } from './ast';
import { loadGrammar } from './grammar.cjs';

export const PYTHON_SYNTAX_LIMITS = { sourceLength: 500_000, nesting: 400 } as const;

/** A node of the grammar's tree, without comments. */
export interface Syntax extends Span {
  readonly name: string;
  readonly children: Syntax[];
}

/** The state of one conversion from the grammar's tree to ours. */
export interface Reading {
  readonly source: string;
  readonly python2Only: Problem[];
  readonly python3Only: Problem[];
}

export class Refusal extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

export class TooDeep extends Error {}

let strictParser: ReturnType<typeof loadGrammar> | undefined;

/** The tree of `text`, or the offset at which the grammar gives up. Offsets count from `origin`. */
export function readSyntax(text: string, origin: number): Syntax | number {
  strictParser ??= loadGrammar().configure({ strict: true });
  let cursor;
  try {
    cursor = strictParser.parse(text).cursor();
  } catch (error) {
    const offset = /^No parse at (\d+)/.exec((error as Error).message)?.[1];
    if (offset === undefined) throw new TooDeep();
    return Number(offset) - origin;
  }
  const root: Syntax = { name: cursor.name, start: -origin, end: text.length - origin, children: [] };
  const parents = [root];
  for (let more = cursor.firstChild(); more;) {
    if (cursor.type.isError) return cursor.from - origin;
    const node: Syntax = { name: cursor.name, start: cursor.from - origin, end: cursor.to - origin, children: [] };
    if (node.name !== 'Comment') parents.at(-1)?.children.push(node);
    if (cursor.firstChild()) {
      if (parents.push(node) > PYTHON_SYNTAX_LIMITS.nesting) throw new TooDeep();
    } else {
      while (more && !cursor.nextSibling()) more = cursor.parent() && parents.pop() !== root;
    }
  }
  return root;
}

export function textOf(node: Span, { source }: Reading): string {
  return source.slice(node.start, node.end);
}

export function spanOf(nodes: readonly Span[]): Span {
  return { start: nodes[0]?.start ?? 0, end: nodes.at(-1)?.end ?? 0 };
}

export function problem(message: string, { start, end }: Span): Problem {
  return { message, start, end };
}

/** The node at `index`, which the grammar guarantees. */
export function nodeAt<T extends Span>(nodes: readonly T[], index: number): T {
  const node = nodes.at(index);
  if (!node) throw new Refusal('invalid syntax', spanOf(nodes));
  return node;
}

/** The runs of nodes between separators, empty ones included. */
export function splitAt(nodes: readonly Syntax[], separator: string): Syntax[][] {
  let run: Syntax[] = [];
  const runs = [run];
  for (const node of nodes) {
    if (node.name === separator) runs.push((run = []));
    else run.push(node);
  }
  return runs;
}

export function commaSeparated(nodes: readonly Syntax[]): Syntax[][] {
  return splitAt(nodes, ',').filter((run) => run.length > 0);
}

export function indexOfName(nodes: readonly Syntax[], name: string): number {
  return nodes.findIndex((node) => node.name === name);
}
