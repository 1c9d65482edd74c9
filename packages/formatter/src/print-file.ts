import type { BBFile, BBStatement } from '@bblint/parser';
import type { Style } from './options';
import { printStatement } from './print-statement';
import { LINE_END, type Doc } from './text';

export interface PrintedStatement {
  readonly node: BBStatement;
  readonly doc: Doc;
  /** False only for a last line that has no line end and is not to be formatted. */
  readonly ended: boolean;
}

const SWITCH = /^#\s*bblint-format\s+(off|on)(?:\s|$)/;

/** The blank lines in `blanks` that stay, given what follows them. */
function keptBlanks(blanks: PrintedStatement[], next: BBStatement | undefined, style: Style): PrintedStatement[] {
  const first = blanks[0]?.node;
  // Those that a def owns are in its value, and in the middle of it when a comment follows.
  if (first?.type === 'BBBlank' && first.ownedByDef && (style.exact || next?.type === 'BBComment')) return blanks;
  return next === undefined || first?.range[0] === 0 ? [] : blanks.slice(0, 1);
}

/**
 * A function and its appends are joined into one body, and so must be indented alike. An append without the `python`
 * keyword is never taken for Python, so the tabs of the function that it adds to stay too.
 */
function stylePerStatement(body: readonly BBStatement[], style: Style): (node: BBStatement) => Style {
  if (style.pythonIndent === 'keep') return () => style;
  const bound = new Set(
    body.flatMap((node) =>
      node.type === 'BBFunction' && !node.python && node.key?.operation && node.body.text.includes('\t')
        ? node.key.target
        : [],
    ),
  );
  return (node) =>
    node.type === 'BBFunction' && node.key && bound.has(node.key.target) ? { ...style, pythonIndent: 'keep' } : style;
}

/** The statements that stay, in their order. */
export function printFile({ body, kind }: BBFile, style: Style): PrintedStatement[] {
  const printed: PrintedStatement[] = [];
  let blanks: PrintedStatement[] = [];
  let off = false;
  const styleFor = stylePerStatement(body, style);
  const flushBlanks = (next?: BBStatement): void => {
    if (blanks.length === 0) return;
    for (const blank of keptBlanks(blanks, next, style)) printed.push(blank);
    blanks = [];
  };
  for (const node of body) {
    const state = node.type === 'BBComment' ? SWITCH.exec(node.raw)?.[1] : undefined;
    if (state === 'on') off = false;
    if (node.type !== 'BBBlank') flushBlanks(node);
    if (off) printed.push({ node, doc: node.raw.replace(LINE_END, '\n'), ended: node.eol !== '' });
    else
      (node.type === 'BBBlank' ? blanks : printed).push({
        node,
        doc: printStatement(node, kind, styleFor(node)),
        ended: true,
      });
    if (state === 'off') off = true;
  }
  flushBlanks();
  return printed;
}
