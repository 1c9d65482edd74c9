import type { BBFile, BBStatement } from '@bblint/parser';
import type { Style } from './options';
import { printStatement } from './print-statement';
import { literalLines, splitLines, type Doc } from './text';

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

/** The statements that stay, in their order. */
export function printFile({ body }: BBFile, style: Style): PrintedStatement[] {
  const printed: PrintedStatement[] = [];
  let blanks: PrintedStatement[] = [];
  let off = false;
  const flushBlanks = (next?: BBStatement): void => {
    if (blanks.length === 0) return;
    for (const blank of keptBlanks(blanks, next, style)) printed.push(blank);
    blanks = [];
  };
  for (const node of body) {
    const state = node.type === 'BBComment' ? SWITCH.exec(node.raw)?.[1] : undefined;
    if (state === 'on') off = false;
    if (node.type !== 'BBBlank') flushBlanks(node);
    if (off) printed.push({ node, doc: literalLines(splitLines(node.raw)), ended: node.eol !== '' });
    else (node.type === 'BBBlank' ? blanks : printed).push({ node, doc: printStatement(node, style), ended: true });
    if (state === 'off') off = true;
  }
  flushBlanks();
  return printed;
}
