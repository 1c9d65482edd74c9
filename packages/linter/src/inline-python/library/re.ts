import { compileRegex, type Regex, type Spans } from '../regex/matcher';
import { FLAGS } from '../regex/syntax';
import { call } from '../runtime/attributes';
import { countable, makeDict } from '../runtime/collections';
import { exceptionClass, expectInt, expectString, raise } from '../runtime/exceptions';
import { lazyTable, native } from '../runtime/native';
import { checkSize, isPython2, joinTexts, spend, spendOnText, unsupported } from '../runtime/run';
import { isTruthy, PyFunction, PyIterator, PyObject, PyTuple, type Value } from '../runtime/values';

const ESCAPES = new Map(
  Object.entries({ '\\': '\\', n: '\n', r: '\r', t: '\t', f: '\f', v: '\v', a: '\x07', b: '\b' }),
);

class PyMatch extends PyObject {
  readonly typeName = 'Match';

  constructor(
    readonly regex: Regex,
    readonly text: string,
    readonly spans: Spans,
  ) {
    super();
  }

  span(group: Value = 0): [number, number] {
    const index = typeof group === 'string' ? (this.regex.names.get(group) ?? -1) : expectInt(group);
    const [start, end] = [this.spans[2 * index], this.spans[2 * index + 1]];
    return start === undefined || end === undefined ? raise('IndexError', 'no such group') : [start, end];
  }

  group(group: Value = 0): string | null {
    const [start, end] = this.span(group);
    spendOnText(end - start + 8);
    return start < 0 ? null : this.text.slice(start, end);
  }

  groups(fallback: Value): Value[] {
    return Array.from({ length: this.regex.groups }, (_, index) => this.group(index + 1) ?? fallback);
  }

  /** A template of `sub`, with its escapes and group references replaced. */
  expand(template: string): string {
    const parts = Array.from(template.matchAll(/([^\\]+)|\\(?:([1-9]\d?)(?!\d)|g<(\w+)>|([^]?))/g), (found) => {
      spend();
      const [whole, literal, number, name = number, escaped = ''] = found;
      if (literal) return literal;
      if (name === undefined)
        return ESCAPES.get(escaped) ?? (/^[a-z\d]?$/i.test(escaped) ? unsupported(`the escape ${whole}`) : whole);
      return (
        this.group(/^\d/.test(name) ? Number(name) : name) ?? (isPython2() ? unsupported('an unmatched group') : '')
      );
    });
    return joinTexts(parts);
  }

  override item(group: Value): Value {
    return isPython2() ? raise('TypeError', 'a match is not subscriptable') : this.group(group);
  }

  attribute(name: string): Value | undefined {
    switch (name) {
      case 'group':
        return native('*', (...groups) =>
          groups.length > 1 ? new PyTuple(groups.map((group) => this.group(group))) : this.group(groups[0]),
        );
      case 'groups':
        return native('default?', (fallback = null) => new PyTuple(this.groups(fallback)));
      case 'groupdict':
        return native('default?', (fallback = null) =>
          makeDict([...this.regex.names.keys()].map((key) => [key, this.group(key) ?? fallback])),
        );
      case 'start':
      case 'end':
        return native('group?', (group = 0) => this.span(group)[name === 'start' ? 0 : 1]);
      case 'span':
        return native('group?', (group = 0) => new PyTuple(this.span(group)));
      case 'expand':
        return native('template', (template) => this.expand(expectString(template)));
      default:
        return name === 'string' ? this.text : undefined;
    }
  }
}

/** The matches that do not overlap, from the left: at most `limit`, or all if that is zero. */
function* matchesIn(regex: Regex, text: string, limit = 0): Generator<PyMatch> {
  let [count, lastEmpty] = [0, -1];
  for (let at = 0; at <= text.length && (limit === 0 || count < limit);) {
    const spans = regex.matchAt(text, at, (end) => end !== lastEmpty);
    if (!spans) {
      at++;
      continue;
    }
    const end = spans[1] ?? at;
    if (end === at && isPython2() && limit !== 1) unsupported('empty matches in Python 2');
    checkSize(++count);
    yield new PyMatch(regex, text, spans);
    if (end === at) lastEmpty = end;
    at = end;
  }
}

function subject(value: Value): string {
  return countable(expectString(value));
}

function anchored(regex: Regex, text: string, whole: boolean): Value {
  const spans = regex.matchAt(text, 0, (end) => !whole || end === text.length);
  return spans ? new PyMatch(regex, text, spans) : null;
}

/** The text between the matches, with what `between` makes of each match. */
function interleave(regex: Regex, text: string, limit: number, between: (match: PyMatch) => Value[]): Value[] {
  const pieces: Value[] = [];
  let from = 0;
  for (const match of matchesIn(regex, text, limit)) {
    const [start, end] = match.span();
    checkSize(pieces.push(text.slice(from, start), ...between(match)));
    from = end;
  }
  return [...pieces, text.slice(from)];
}

function substitute(regex: Regex, replacement: Value, text: Value, limit: Value = 0): [string, number] {
  const pieces = interleave(regex, subject(text), expectInt(limit), (match) => [
    typeof replacement === 'string' ? match.expand(replacement) : (call(replacement, [match]) ?? ''),
  ]);
  return [joinTexts(pieces.map((piece) => expectString(piece))), (pieces.length - 1) / 2];
}

function found(match: PyMatch): Value {
  const groups = match.groups('');
  return groups.length > 1 ? new PyTuple(groups) : (groups[0] ?? match.group());
}

type Operation = readonly [signature: string, run: (regex: Regex, ...args: Value[]) => Value];

/** What is both a function of the module and a method of a pattern. */
const operations = lazyTable<Operation>(() => ({
  match: ['string', (regex, text) => anchored(regex, subject(text), false)],
  fullmatch: ['string', (regex, text) => anchored(regex, subject(text), true)],
  search: ['string', (regex, text) => [...matchesIn(regex, subject(text), 1)][0] ?? null],
  findall: ['string', (regex, text) => Array.from(matchesIn(regex, subject(text)), found)],
  finditer: ['string', (regex, text) => new PyIterator(matchesIn(regex, subject(text)))],
  split: [
    'string maxsplit?',
    (regex, text, limit = 0) => interleave(regex, subject(text), expectInt(limit), (match) => match.groups(null)),
  ],
  sub: ['repl string count?', (regex, replacement, text, limit) => substitute(regex, replacement, text, limit)[0]],
  subn: [
    'repl string count?',
    (regex, replacement, text, limit) => new PyTuple(substitute(regex, replacement, text, limit)),
  ],
}));

class PyPattern extends PyObject {
  readonly typeName = 'Pattern';
  readonly regex: Regex;

  constructor(
    readonly pattern: string,
    flags: number,
  ) {
    super();
    this.regex = compileRegex(pattern, flags);
  }

  attribute(name: string): Value | undefined {
    const operation = operations().get(name);
    if (!operation) return name === 'pattern' ? this.pattern : name === 'groups' ? this.regex.groups : undefined;
    const [signature, run] = operation;
    return native(`${signature} *`, (...args) =>
      args.length > signature.split(' ').length ? unsupported('the pos argument of a regex') : run(this.regex, ...args),
    );
  }
}

function patternOf(pattern: Value, flags: Value = 0): PyPattern {
  if (!(pattern instanceof PyPattern)) return new PyPattern(subject(pattern), expectInt(flags));
  return isTruthy(flags) ? raise('ValueError', 'a compiled pattern takes no flags') : pattern;
}

function moduleFunction([signature, run]: Operation): PyFunction {
  const flagsAt = signature.split(' ').length;
  return native(`pattern ${signature} flags?`, (pattern, ...args) =>
    run(patternOf(pattern, args[flagsAt]).regex, ...args),
  );
}

function escape(value: Value): string {
  const text = subject(value);
  spendOnText(text.length * 4);
  return isPython2() ? text.replace(/[^a-z\d]/gi, '\\$&') : text.replace(/[()[\]{}?*+\-|^$\\.&~# \t\n\r\v\f]/g, '\\$&');
}

export const reMembers = lazyTable(() => ({
  ...Object.fromEntries([...operations()].map(([name, operation]) => [name, moduleFunction(operation)])),
  ...Object.fromEntries(Object.entries(FLAGS).map(([letter, flag]) => [letter.toUpperCase(), flag])),
  IGNORECASE: FLAGS.i,
  MULTILINE: FLAGS.m,
  DOTALL: FLAGS.s,
  UNICODE: FLAGS.u,
  VERBOSE: FLAGS.x,
  ASCII: FLAGS.a,
  compile: native('pattern flags?', patternOf),
  escape: native('pattern', escape),
  error: exceptionClass('re.error'),
}));
