import { parse, type BBFile, type ParseError } from '@bblint/parser';
import { printer } from 'prettier/doc';
import { styleOf, type FormatOptions, type Style } from './options';
import { printFile, type PrintedStatement } from './print-file';
import { findDifference } from './proof';
import { LINE_END } from './text';

/** Why a text was left alone. */
export interface FormatRefusal {
  /** `syntax`: BitBake would refuse the text. `unproven`: the formatted text did not mean the same, which is a bug. */
  readonly cause: 'syntax' | 'unproven';
  readonly message: string;
  /** Where in the text that was given. */
  readonly offset: number;
}

export type FormatResult =
  | { readonly text: string; readonly refusal?: undefined }
  | { readonly text?: undefined; readonly refusal: FormatRefusal };

/** Gives each line the line end that it had. Lines that are new take that of their statement. */
function restoreLineEnds(texts: readonly string[], statements: readonly PrintedStatement[], fallback: string): string {
  const parts: string[] = [];
  for (const [index, { node }] of statements.entries()) {
    const ends = (node.raw + node.eol).match(LINE_END) ?? [];
    const lines = texts[index]?.split('\n') ?? [];
    for (const [number, line] of lines.slice(0, -1).entries()) {
      const end = ends[number] ?? ends.at(-1) ?? fallback;
      // An LF straight after a lone CR would be read as one line end with it.
      parts.push(line, line === '' && end === '\n' && parts.at(-1) === '\r' ? '\r' : end);
    }
    if (lines.at(-1)) parts.push(lines.at(-1) ?? '');
  }
  return parts.join('');
}

function render(statements: readonly PrintedStatement[], source: string, { printWidth }: Style): string {
  const options = { printWidth, tabWidth: 4 };
  const texts = statements.map(
    ({ doc, ended }) =>
      (typeof doc === 'string' ? doc : printer.printDocToString(doc, options).formatted) + (ended ? '\n' : ''),
  );
  return source.includes('\r')
    ? restoreLineEnds(texts, statements, source.match(LINE_END)?.[0] ?? '\n')
    : texts.join('');
}

export function syntaxRefusal({ errors }: BBFile): FormatRefusal | undefined {
  const first = errors.reduce<ParseError | undefined>((a, b) => (a && a.range[0] <= b.range[0] ? a : b), undefined);
  return first && { cause: 'syntax', message: first.message, offset: first.range[0] };
}

/** The text that printed statements make, if parsing it again shows the meaning and comments of the source. */
export function renderProven(
  statements: readonly PrintedStatement[],
  { file, source, path }: { readonly file: BBFile; readonly source: string; readonly path: string | undefined },
  style: Style,
): FormatResult {
  const text = render(statements, source, style);
  if (text === source) return { text: source };
  const offset = findDifference(file, parse(text, { path }), style);
  if (offset === undefined) return { text };
  const message = 'formatting would change what this says, which is a bug in bblint';
  return { refusal: { cause: 'unproven', message, offset } };
}

/** Formats BitBake metadata. Only the ending of `path` is used, to tell configuration from recipes. */
export function format(source: string, options: FormatOptions & { readonly path?: string } = {}): FormatResult {
  const { path } = options;
  const file = parse(source, { path });
  const refusal = syntaxRefusal(file);
  if (refusal) return { refusal };
  const style = styleOf(options);
  return renderProven(printFile(file, style), { file, source, path }, style);
}
