import type { BBStatement, Range, Token } from '@bblint/parser';
import type { SourceFile } from '../workspace/sources';

/** A comment that speaks to a linter: `# bblint-disable-next-line ID, ID -- reason`, or `# nooelint: id`. */
export interface Directive {
  /** Such as `bblint-disable-file`. It may be one that does not exist. */
  readonly keyword: Token;
  readonly ids: readonly Token[];
  /** The comment's whole line, with its line end. */
  readonly line: Range;
  /** From the comment to the end of the statement or, in a function, the command that follows it. */
  readonly next: Range;
}

const HEAD = /^\s*#+\s*(bblint-[a-z-]+(?=[\s:]|$)|nooelint(?=:)):?/;
const REASON = /(?:^|\s)(?:--?(?:\s|$)|#)/;

function isTrivia({ type }: BBStatement): boolean {
  return type === 'BBComment' || type === 'BBBlank';
}

function directiveAt({ lines }: SourceFile, line: number, nextEnd: () => number): Directive | [] {
  const text = lines.text(line);
  const [head, keyword] = HEAD.exec(text) ?? [];
  if (head === undefined || keyword === undefined || keyword === 'bblint-format') return [];
  const start = lines.start(line);
  const token = (word: string, at: number): Token => ({ text: word, range: [start + at, start + at + word.length] });
  const [list = ''] = text.slice(head.length).split(REASON, 1);
  return {
    keyword: token(keyword, head.indexOf(keyword)),
    ids: [...list.matchAll(/[^\s,]+/g)].map((match) => token(match[0], head.length + match.index)),
    line: [start, lines.start(line + 1)],
    next: [start, nextEnd()],
  };
}

/** The end of the next line of code, with the lines that backslashes join to it. */
function commandEnd({ lines }: SourceFile, comment: number, last: number): number {
  let line = comment + 1;
  while (line < last && /^\s*(?:#|$)/.test(lines.text(line))) line++;
  while (line < last && lines.trimmed(line).endsWith('\\')) line++;
  return lines.end(Math.min(line, last));
}

/** Each stands on a line of its own, between statements or in a function. */
export function directivesOf(file: SourceFile): Directive[] {
  if (!/bblint-|nooelint:/.test(file.text)) return [];
  const { lines, tree } = file;
  let following: BBStatement | undefined;
  const statementEnd = (at: number): number => {
    if (following === undefined || following.range[0] <= (tree.body[at]?.range[0] ?? 0)) {
      while (tree.body[at] && isTrivia(tree.body[at] as BBStatement)) at++;
      following = tree.body[at] ?? tree.body.at(-1);
    }
    return following?.range[1] ?? 0;
  };
  return tree.body.flatMap(({ type, range }, at) => {
    const [first, last] = [lines.lineAt(range[0]), lines.lineAt(range[1])];
    if (type === 'BBComment') return directiveAt(file, first, () => statementEnd(at));
    if (type !== 'BBFunction' && type !== 'BBDef') return [];
    const inner = Array.from({ length: last - first }, (_, index) => first + index + 1);
    return inner.flatMap((line) => directiveAt(file, line, () => commandEnd(file, line, last)));
  });
}
