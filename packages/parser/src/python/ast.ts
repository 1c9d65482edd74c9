/** Offsets into the source that was parsed, in UTF-16 code units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

type Node<Kind extends string, Fields = unknown> = Span & { readonly kind: Kind } & Readonly<Fields>;

export interface Parameter {
  readonly name: string;
  readonly role: 'positional' | 'keyword-only' | 'rest' | 'keywords';
  readonly fallback: Expression | undefined;
}

/** `name=value` in a call, or `**value` with no name. */
export interface Keyword {
  readonly name: string | undefined;
  readonly value: Expression;
}

/** `key: value` in a dictionary, or `**value` with no key. */
export interface Entry {
  readonly key: Expression | undefined;
  readonly value: Expression;
}

/** One `for` of a comprehension, with the `if`s that follow it. */
export interface Loop {
  readonly target: Expression;
  readonly source: Expression;
  readonly conditions: readonly Expression[];
}

export interface Replacement {
  readonly value: Expression;
  readonly conversion: string | undefined;
  readonly spec: readonly FormatPart[];
}

export type FormatPart = string | Replacement;

export type Expression =
  | Node<'name', { name: string }>
  | Node<'constant', { value: boolean | null }>
  | Node<'number', { value: number; float: boolean }>
  | Node<'string', { value: string; bytes: boolean }>
  | Node<'fstring', { parts: readonly FormatPart[] }>
  | Node<'list', { items: readonly Expression[] }>
  | Node<'tuple', { items: readonly Expression[] }>
  | Node<'set', { items: readonly Expression[] }>
  | Node<'dict', { entries: readonly Entry[] }>
  /** The element of a dictionary comprehension is the tuple of key and value. */
  | Node<'comprehension', { form: 'list' | 'set' | 'dict' | 'generator'; element: Expression; loops: readonly Loop[] }>
  | Node<'attribute', { object: Expression; name: string }>
  | Node<'subscript', { object: Expression; index: Expression }>
  | Node<'slice', { lower: Expression | undefined; upper: Expression | undefined; step: Expression | undefined }>
  | Node<'call', { callee: Expression; args: readonly Expression[]; keywords: readonly Keyword[] }>
  | Node<'starred', { value: Expression }>
  | Node<'unary', { operator: string; operand: Expression }>
  | Node<'binary', { operator: string; left: Expression; right: Expression }>
  | Node<'logical', { operator: 'and' | 'or'; left: Expression; right: Expression }>
  | Node<'compare', { left: Expression; links: readonly { operator: string; right: Expression }[] }>
  | Node<'conditional', { test: Expression; then: Expression; otherwise: Expression }>
  | Node<'lambda', { parameters: readonly Parameter[]; result: Expression }>
  | Node<'named', { name: string; value: Expression }>
  | Node<'yield', { value: Expression | undefined; delegates: boolean }>
  /** Valid Python that the tree does not model. */
  | Node<'opaque', { what: string }>;

export type Block = readonly Statement[];

export interface Handler {
  readonly type: Expression | undefined;
  readonly name: string | undefined;
  readonly body: Block;
}

export interface Imported {
  /** A dotted name, or `*`. */
  readonly name: string;
  readonly alias: string | undefined;
}

export type Statement =
  | Node<'expression', { value: Expression }>
  | Node<'assign', { targets: readonly Expression[]; value: Expression }>
  | Node<'update', { target: Expression; operator: string; value: Expression }>
  | Node<'delete', { targets: readonly Expression[] }>
  | Node<'pass'>
  | Node<'break'>
  | Node<'continue'>
  | Node<'return', { value: Expression | undefined }>
  | Node<'raise', { value: Expression | undefined }>
  | Node<'assert', { test: Expression }>
  /** `from` is the module of `from m import ...`, leading dots included. */
  | Node<'import', { from: string | undefined; names: readonly Imported[] }>
  | Node<'scope', { scope: 'global' | 'nonlocal'; names: readonly string[] }>
  | Node<'if', { branches: readonly { test: Expression; body: Block }[]; otherwise: Block }>
  | Node<'while', { test: Expression; body: Block; otherwise: Block }>
  | Node<'for', { target: Expression; source: Expression; body: Block; otherwise: Block }>
  | Node<'try', { body: Block; handlers: readonly Handler[]; otherwise: Block; cleanup: Block }>
  | Node<'with', { items: readonly { value: Expression; target: Expression | undefined }[]; body: Block }>
  | Node<'def', { name: string; parameters: readonly Parameter[]; decorators: readonly Expression[]; body: Block }>
  | Node<'class', { name: string; bases: readonly Expression[]; decorators: readonly Expression[]; body: Block }>
  /** Valid Python that the tree does not model, with the statements inside it. */
  | Node<'unmodelled', { what: string; body: Block }>;

export type AnyNode = Expression | Statement;

export type NodeOf<Kind extends AnyNode['kind']> = Extract<AnyNode, { kind: Kind }>;

export interface Problem extends Span {
  readonly message: string;
}

/**
 * - `expression`: what stands between `${@` and `}`.
 * - `body`: the indented lines of a Python function.
 * - `module`: statements at the margin, such as a `def`.
 */
export type Form = 'expression' | 'body' | 'module';

export interface Program {
  /** Empty after an error. An `expression` is one expression statement. */
  readonly body: Block;
  /** The first fault that every version of Python refuses. */
  readonly error: Problem | undefined;
  /** Syntax that only Python 2 accepts. */
  readonly python2Only: readonly Problem[];
  /** Syntax that only Python 3 accepts. */
  readonly python3Only: readonly Problem[];
  /** The source is too long or nests too deeply to be read: `body` is empty and nothing is known of errors. */
  readonly overLimit: boolean;
}
