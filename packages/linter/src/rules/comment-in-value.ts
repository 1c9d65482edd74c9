import { separatorOf, sourceOffset, wordsOf, type BBAssignment, type Range } from '@bblint/parser';
import { defineRule } from '../engine/rule';

/** Where the author closed the value, and where the comment after it starts. */
function trailingComment({ value, quote }: BBAssignment): [close: number, comment: number] | undefined {
  const { text, expansions } = value;
  let isOpen = true;
  for (let at = text.indexOf(quote); at >= 0; at = text.indexOf(quote, at + 1)) {
    if (text[at - 1] === '\\' || expansions.some(({ start, end }) => start < at && at < end)) continue;
    isOpen = !isOpen;
    const gap = isOpen ? null : /^(?:\s+#|#\s)/.exec(text.slice(at + 1));
    if (gap) return [at, text.indexOf('#', at)];
  }
  return undefined;
}

/** Prose, and the contents of files, have their own uses for the sign. */
function mayHoldSign({ key, value }: BBAssignment): boolean {
  return /^(?:DESCRIPTION|SUMMARY)$/.test(key.base) || key.flag?.text === 'doc' || value.text.includes('\\n');
}

export const commentInValue = defineRule({
  name: 'comment-in-value',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a comment that becomes part of a value', severity: 'error' },
    messages: {
      trailing: 'the value runs to the last quote of the line, so it becomes {{value}}',
      inside: 'there are no comments inside a value, so {{name}} holds "{{comment}}"',
    },
    fixable: 'code',
  },
  create(context) {
    const { text: source, lines, tree } = context.sourceCode;
    const restOfLine = (offset: number, { value }: BBAssignment): Range => {
      const rest = source.slice(offset, Math.min(lines.end(lines.lineAt(offset)), value.range[1]));
      return [offset, offset + rest.replace(/\\\s*$/, '').trimEnd().length];
    };

    function reportTrailing(node: BBAssignment, close: number, comment: number): void {
      const { value, quote, range } = node;
      const start = sourceOffset(value, comment);
      const text = source.slice(start, value.range[1] + 1);
      const eol = source.includes('\r\n') ? '\r\n' : '\n';
      const statement = source.slice(range[0], sourceOffset(value, close) + 1);
      const isCertain = !text.includes('\n') && value.text.indexOf(quote) === close;
      context.report({
        range: [start, value.range[1] + 1],
        messageId: 'trailing',
        data: { value: quote + value.text.replace(/\s+/g, ' ') + quote },
        help: 'move the comment to a line of its own',
        fix: isCertain ? { range, text: text + eol + statement } : undefined,
      });
    }

    function checkWords(node: BBAssignment): void {
      const { key, value } = node;
      const isList = separatorOf(key.base, key.flag?.text) === ' ';
      let reportedUpTo = 0;
      let quotes = 0;
      for (const word of wordsOf(value)) {
        const [start] = word.range;
        const isQuoted = quotes % 2 === 1;
        if (start >= reportedUpTo && !word.text.startsWith('#')) quotes += word.text.match(/["']/g)?.length ?? 0;
        if (!word.text.startsWith('#') || start < reportedUpTo) continue;
        const startsLine = source.slice(lines.start(lines.lineAt(start)), start).trim() === '';
        // Between quotes the sign is data, and so it is in a script or for the C preprocessor.
        if (!(isList || startsLine) || isQuoted || /^#(?:!|(?:include|define|if|ifn?def|endif)$)/.test(word.text))
          continue;
        const range = restOfLine(start, node);
        reportedUpTo = range[1];
        const data = { name: key.text, comment: source.slice(...range) };
        context.report({ range, messageId: 'inside', data, help: 'move it above the assignment, or delete it' });
      }
    }

    return {
      BBAssignment(node) {
        if (!node.value.text.includes('#')) return;
        if (tree.errors.some(({ range }) => range[0] >= node.range[0] && range[0] < node.range[1])) return;
        const trailing = trailingComment(node);
        if (trailing) reportTrailing(node, ...trailing);
        else if (!mayHoldSign(node)) checkWords(node);
      },
    };
  },
});
