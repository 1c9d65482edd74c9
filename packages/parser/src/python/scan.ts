import type { Span } from './ast';

/** Where the string or comment that opens at `start` ends. */
export function endOfLiteral(source: string, start: number): { end: number; closed: boolean } {
  const opener = source.charAt(start);
  if (opener === '#') {
    const end = source.indexOf('\n', start);
    return { end: end < 0 ? source.length : end, closed: true };
  }
  const quote = source[start + 1] === opener && source[start + 2] === opener ? opener.repeat(3) : opener;
  for (let at = start + quote.length; at < source.length; at++) {
    const character = source[at];
    if (character === '\\') at += source.startsWith('\r\n', at + 1) ? 2 : 1;
    else if (character === opener && (quote === opener || source.startsWith(quote, at)))
      return { end: at + quote.length, closed: true };
    else if (character === '\n' && quote === opener) return { end: at, closed: false };
  }
  return { end: source.length, closed: false };
}

const OPENER = /['"#]/g;

/** `source` at the same length, with each string turned into a run of quotes and each comment into spaces. */
export function blankLiterals(source: string): string {
  let code = '';
  OPENER.lastIndex = 0;
  while (OPENER.test(source)) {
    const start = OPENER.lastIndex - 1;
    const { end } = endOfLiteral(source, start);
    code += source.slice(code.length, start) + (source[start] === '#' ? ' ' : '"').repeat(end - start);
    OPENER.lastIndex = end;
  }
  return code + source.slice(code.length);
}

/** The top-level statements of a module, found without parsing it. Decorators go with what they decorate. */
export function splitPythonModule(source: string): Span[] {
  const code = blankLiterals(source);
  const starts: number[] = [];
  let depth = 0;
  let decorated = false;
  for (const { 0: token, index } of code.matchAll(
    /[([{]|[)\]}]|(?<!\\\r?\n)^(?=\S)(?!(?:else|elif|except|finally)\b|[)\]}([{])/gm,
  )) {
    if (token !== '') depth += '([{'.includes(token) ? 1 : -1;
    const opensLine =
      token === '' ? depth === 0 : depth === 1 && '([{'.includes(token) && (code[index - 1] ?? '\n') === '\n';
    if (!opensLine) continue;
    if (!decorated) starts.push(index);
    decorated = code[index] === '@';
  }
  return starts.map((start, index) => ({ start, end: starts[index + 1] ?? source.length }));
}
