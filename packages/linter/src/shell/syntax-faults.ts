import { spanOf } from '@bblint/parser';
import type { ShellCode, ShellError, ShellPlace, ShellSpan } from '@bblint/parser';
import type { ShellFault } from './fault';

export const SYNTAX_FAULTS = {
  unexpected: ['the shell does not expect {{token}} here', '{{instead}}'],
  missing: ['the shell finds no {{token}} for this {{opening}}', '{{instead}}'],
  unterminated: ['this {{what}} is never closed', 'close it'],
  invalid: ['the shell cannot read this: {{reason}}', '{{instead}}'],
  openDocument: ['no line is just {{delimiter}}, so the here-document swallows the rest of the script', '{{instead}}'],
  arithmetic: ["BitBake's shell parser fails on $((...)), and so refuses the recipe", 'write $(expr ...)'],
  inSubstitution: [
    "BitBake's shell parser fails on {{what}} inside $(...), and so refuses the recipe",
    'move it to a function of its own, and call that',
  ],
  bareFor: [
    "BitBake's shell parser fails on a for without in, and so refuses the recipe",
    'write for {{name}} in "$@"',
  ],
} as const;

export type SyntaxFault = ShellFault<keyof typeof SYNTAX_FAULTS>;

const OPENINGS: Readonly<Record<string, readonly string[]>> = {
  then: ['If', 'Elif'],
  fi: ['If'],
  do: ['For', 'While'],
  done: ['For', 'While'],
  esac: ['Case'],
  '}': ['BraceGroup'],
  ')': ['Subshell'],
};

function tokenAt({ text }: ShellCode, offset: number): ShellSpan {
  const start = Math.max(0, Math.min(offset, text.trimEnd().length - 1));
  return [start, start + (/^(\w+|[;&|]+)/.exec(text.slice(start, start + 40))?.[0].length ?? 1)];
}

/** A keyword that the shell took for an argument, since no `;` or newline comes before it. */
function swallowed(code: ShellCode, token: string, from: number): ShellSpan | undefined {
  for (const place of code.places) {
    const { node } = place;
    const words = node.type === 'Command' ? node.args : node.type === 'For' ? node.wordlist : undefined;
    const word = words?.find(({ text }) => text === token);
    if (word && spanOf(place, word)[0] >= from) return spanOf(place, word);
  }
  return undefined;
}

/** The innermost construct before an error that lacks the token. */
function unfinished(code: ShellCode, token: string, offset: number): ShellPlace | undefined {
  return code.places.findLast((place) => {
    const [start, end] = spanOf(place);
    if (!OPENINGS[token]?.includes(place.node.type) || start >= offset) return false;
    if (token === 'then' || token === 'do') return end >= offset || end <= start;
    return end <= start || end > offset || !code.text.slice(start, end).endsWith(token);
  });
}

function missing(code: ShellCode, token: string, offset: number): SyntaxFault | undefined {
  const place = unfinished(code, token, offset);
  if (place === undefined) return undefined;
  const span = tokenAt(code, spanOf(place)[0]);
  const word = swallowed(code, token, span[0]);
  const isElseIf = token === 'fi' && /\belse[ \t]+if\b/.test(code.text.slice(span[0], offset));
  const advice = isElseIf ? 'write elif for else if, or add the fi' : `add the ${token}`;
  const instead = word ? `put ; or a newline before ${token}, which is read as an argument` : advice;
  return { id: 'missing', span, data: { token, opening: code.text.slice(...span), instead } };
}

function adviceOn(token: string): string {
  if (/^(&&|\|\|?)$/.test(token)) return `put ${token} at the end of the line before, or end that line with \\`;
  if (token === '(' || token === ')') return 'put it in quotes if it is text';
  return 'remove it, or mend what comes before it';
}

function explain(code: ShellCode, { message, offset }: ShellError): SyntaxFault {
  const span = tokenAt(code, offset);
  const [, what] = /^unterminated (.*)/.exec(message) ?? [];
  if (what !== undefined) return { id: 'unterminated', span, data: { what } };
  const [, token] = /^unexpected token '(.*)'$/s.exec(message) ?? [];
  if (token !== undefined) {
    const isHidden = token !== 'newline' && !code.source.text.startsWith(token, span[0]);
    return { id: 'unexpected', span, data: { token: isHidden ? 'this word' : token, instead: adviceOn(token) } };
  }
  const [, wanted] = /^expected '(\S+)'/.exec(message) ?? [];
  const fault = wanted === undefined ? undefined : missing(code, wanted, offset);
  const isEmpty = /^expected command (after '\w+'|in )/.test(message);
  const instead = isEmpty ? 'write : where there is nothing to do' : 'complete the command';
  return fault ?? { id: 'invalid', span, data: { reason: message, instead } };
}

function openDocument(code: ShellCode): SyntaxFault | undefined {
  for (const place of code.places) {
    const { node } = place;
    if (node.type !== 'HereDoc' || node.closing || !node.delimiter) continue;
    const delimiter = node.delimiter.value;
    const isIndented = node.body.text.split('\n').some((line) => line.trim() === delimiter);
    const indent = node.operator === '<<-' ? 'indent it with tabs only' : 'or use <<- and indent it with tabs';
    const instead = isIndented ? `start the closing ${delimiter} in the first column, ${indent}` : 'add that line';
    return { id: 'openDocument', span: spanOf(place), data: { delimiter, instead } };
  }
  return undefined;
}

/** The parser reads a here-document's substitutions leniently. */
function openSubstitution(code: ShellCode): SyntaxFault | undefined {
  for (const place of code.places) {
    const { node } = place;
    if (node.type !== 'CommandExpansion' || place.parent?.node.type !== 'HereDocBody') continue;
    const isBacktick = node.text.startsWith('`');
    if (node.text.length > 1 && node.text.endsWith(isBacktick ? '`' : ')')) continue;
    const what = isBacktick ? 'backtick' : 'command substitution';
    return { id: 'unterminated', span: tokenAt(code, spanOf(place)[0]), data: { what } };
  }
  return undefined;
}

/** The first reason for which any shell refuses the code. What follows it cannot be judged. */
export function findSyntaxFault(code: ShellCode): SyntaxFault | undefined {
  // A function whose body is a simple command is bash's refusal alone.
  const error = code.errors.find(({ message }) => !message.includes('as function body'));
  const other = code.text.includes('<<') ? (openDocument(code) ?? openSubstitution(code)) : undefined;
  if (other && (error === undefined || error.offset > other.span[0])) return other;
  return error && explain(code, error);
}

function ancestor(place: ShellPlace, test: (place: ShellPlace) => boolean): ShellPlace | undefined {
  let outer = place.parent;
  while (outer && !test(outer)) outer = outer.parent;
  return outer;
}

const isSubstitution = ({ node }: ShellPlace): boolean =>
  node.type === 'CommandExpansion' && node.text.startsWith('$(');

function refusal(code: ShellCode, place: ShellPlace): SyntaxFault | undefined {
  const { node } = place;
  if (node.type === 'ArithmeticExpansion' && node.text.startsWith('$(('))
    return { id: 'arithmetic', span: spanOf(place) };
  if (node.type === 'For' && node.wordlist === undefined) {
    const span: ShellSpan = [spanOf(place)[0], spanOf(place, node.name)[1]];
    return { id: 'bareFor', span, data: { name: node.name.text } };
  }
  const what = node.type === 'Subshell' ? 'a subshell' : node.type === 'Case' && node.items[0] ? 'a case' : undefined;
  if (what === undefined || !ancestor(place, isSubstitution)) return undefined;
  return { id: 'inSubstitution', span: tokenAt(code, spanOf(place)[0]), data: { what } };
}

/** POSIX shell that BitBake cannot parse when it looks for the functions that one calls. It skips here-documents and `${...}`. */
export function findRefusals(code: ShellCode): SyntaxFault[] {
  if (!/\$\(|\bfor\s+\w+\s*(;|\n|do\b)/.test(code.text)) return [];
  return code.places.flatMap((place) => {
    const fault = refusal(code, place);
    return fault &&
      !ancestor(
        place,
        ({ node }) => node.type === 'HereDoc' || (fault.id === 'inSubstitution' && node.type === 'ParameterExpansion'),
      )
      ? fault
      : [];
  });
}
