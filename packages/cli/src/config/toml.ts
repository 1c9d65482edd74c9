import { parseTOML, type AST } from 'toml-eslint-parser';

export type KeyPath = readonly (string | number)[];

type Container = Record<string | number, unknown>;

export interface TomlDocument {
  readonly value: unknown;
  /** The line on which a key or an item is first written. */
  readonly lineOf: (path: KeyPath) => number;
}

/** Throws the parser's `ParseError`. Tables have no prototype, so any key is only a key. */
export function readToml(text: string): TomlDocument {
  const lines = new Map<string, number>();
  const root = Object.create(null) as Container;

  function put(path: KeyPath, value: unknown, line: number): void {
    let container = root;
    for (const [at, key] of path.entries()) {
      const next = path[at + 1];
      container[key] ??= next === undefined ? value : typeof next === 'number' ? [] : Object.create(null);
      container = container[key] as Container;
      const name = JSON.stringify(path.slice(0, at + 1));
      if (!lines.has(name)) lines.set(name, line);
    }
  }

  function visit(node: AST.TOMLTable | AST.TOMLKeyValue | AST.TOMLContentNode, path: KeyPath): void {
    const { line } = node.loc.start;
    if (node.type === 'TOMLValue') put(path, node.value, line);
    else if (node.type === 'TOMLKeyValue') {
      visit(node.value, [...path, ...node.key.keys.map((key) => (key.type === 'TOMLBare' ? key.name : key.value))]);
    } else if (node.type === 'TOMLArray') {
      put(path, [], line);
      for (const [at, item] of node.elements.entries()) visit(item, [...path, at]);
    } else {
      const own = node.type === 'TOMLTable' ? node.resolvedKey : path;
      put(own, Object.create(null), line);
      for (const entry of node.body) visit(entry, own);
    }
  }

  for (const node of parseTOML(text).body[0].body) visit(node, []);
  return { value: root, lineOf: (path) => lines.get(JSON.stringify(path)) ?? 1 };
}
