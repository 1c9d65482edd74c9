import type { Expression } from './ast';
import { Refusal } from './syntax';
import { readLines, type Token } from './tokens';

/** Escapes, comments, line ends and long strings are left to the grammar. */
const UNUSUAL = /[\\#\n\r\f]|'''|"""/;
/** The grammar takes some of these for keywords, depending on what follows. */
const PLAIN_NAME = /^(?!(?:print|exec|match|case|type)$)\w+$/;
const PLAIN_NUMBER = /^(?:0|[1-9]\d*)$/;
const CONSTANTS = new Map<string, boolean | null>(Object.entries({ True: true, False: false, None: null }));
const LONGEST = 200;

/** Each method gives `undefined` at the first thing that is not plain. */
class PlainReader {
  private at = 0;

  constructor(
    private readonly source: string,
    private readonly tokens: readonly Token[],
  ) {}

  whole(): Expression | undefined {
    const expression = this.conditional();
    return this.at === this.tokens.length ? expression : undefined;
  }

  private take(kind: string): Token | undefined {
    return this.tokens[this.at]?.kind === kind ? this.tokens[this.at++] : undefined;
  }

  private get end(): number {
    return this.tokens[this.at - 1]?.end ?? 0;
  }

  private items(closer: string): Expression[] | undefined {
    const items: Expression[] = [];
    while (!this.take(closer)) {
      const item = items.length === 0 || this.take(',') ? this.conditional() : undefined;
      if (item === undefined) return undefined;
      items.push(item);
    }
    return items;
  }

  private atom(): Expression | undefined {
    const token = this.tokens[this.at++];
    if (token === undefined) return undefined;
    const { kind, start, end } = token;
    if (kind === '[') {
      const items = this.items(']');
      return items && { kind: 'list', items, start, end: this.end };
    }
    const text = this.source.slice(start, end);
    if (kind === 'string')
      return text.startsWith("'") || text.startsWith('"')
        ? { kind, value: text.slice(1, -1), bytes: false, start, end }
        : undefined;
    if (kind === 'number')
      return PLAIN_NUMBER.test(text) ? { kind, value: Number(text), float: false, start, end } : undefined;
    if (kind !== 'name' || !PLAIN_NAME.test(text)) return undefined;
    const value = CONSTANTS.get(text);
    return value === undefined ? { kind, name: text, start, end } : { kind: 'constant', value, start, end };
  }

  private chain(): Expression | undefined {
    let node = this.atom();
    while (node !== undefined && node.kind !== 'number') {
      const { start } = node;
      if (this.take('.')) {
        const member = this.atom();
        if (member?.kind !== 'name') return undefined;
        node = { kind: 'attribute', object: node, name: member.name, start, end: this.end };
      } else if (this.take('(')) {
        const args = this.items(')');
        node = args && { kind: 'call', callee: node, args, keywords: [], start, end: this.end };
      } else if (this.take('[')) {
        const index = this.chain();
        node = index && this.take(']') && { kind: 'subscript', object: node, index, start, end: this.end };
      } else break;
    }
    return node;
  }

  private comparison(): Expression | undefined {
    const left = this.chain();
    const operator = left && (this.take('==') ?? this.take('!=') ?? this.take('in'))?.kind;
    if (left === undefined || operator === undefined) return left;
    const right = this.chain();
    return right && { kind: 'compare', left, links: [{ operator, right }], start: left.start, end: this.end };
  }

  private either(): Expression | undefined {
    const left = this.comparison();
    if (left === undefined || !this.take('or')) return left;
    const right = this.comparison();
    return right && { kind: 'logical', operator: 'or', left, right, start: left.start, end: this.end };
  }

  private conditional(): Expression | undefined {
    const then = this.either();
    if (then === undefined || !this.take('if')) return then;
    const test = this.either();
    const otherwise = test && this.take('else') && this.either();
    return test && otherwise && { kind: 'conditional', test, then, otherwise, start: then.start, end: this.end };
  }
}

/**
 * The tree of an expression made only of names, simple literals, lists, attributes, subscripts and calls by position,
 * with a single comparison, `or` or `if` between such. Most inline Python is like that, and the grammar, which
 * gives the same tree, takes many times as long.
 */
export function readPlainExpression(source: string): Expression | undefined {
  if (UNUSUAL.test(source)) return undefined;
  try {
    const tokens = readLines(source, 'expression', true)[0]?.tokens ?? [];
    return tokens.length > LONGEST ? undefined : new PlainReader(source, tokens).whole();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
