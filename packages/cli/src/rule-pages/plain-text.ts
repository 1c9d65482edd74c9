import { stripVTControlCharacters } from 'node:util';
import type { Rule } from '@bblint/linter';
import type { PhrasingContent, RootContent, Table } from 'mdast';
import picocolors from 'picocolors';
import { captionOf, factsOf, readPage } from './pages';

type Colors = ReturnType<typeof picocolors.createColors>;

const WIDEST = 100;

function widthOf(text: string): number {
  return stripVTControlCharacters(text).length;
}

function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/[ \n]+/)) {
    const last = lines.pop();
    if (last === undefined) lines.push(word);
    else lines.push(...(widthOf(`${last} ${word}`) > width ? [last, word] : [`${last} ${word}`]));
  }
  return lines.map((line) => line.replaceAll('\0', ' '));
}

function inline(nodes: readonly PhrasingContent[], colors: Colors): string {
  const show = (node: PhrasingContent): string => {
    if (node.type === 'inlineCode') {
      // Spaces in code matter, so they are hidden from the wrapping.
      const code = node.value.replace(/[ \n]/g, '\0');
      return colors.isColorSupported ? colors.cyan(code) : `\`${code}\``;
    }
    if (!('children' in node)) return 'value' in node ? node.value : '\n';
    const text = inline(node.children, colors);
    if (node.type === 'link') return /^https?:/.test(node.url) && node.url !== text ? `${text} (${node.url})` : text;
    return node.type === 'strong' ? colors.bold(text) : colors.italic(text);
  };
  return nodes.map(show).join('');
}

function hanging(marker: string, lines: readonly string[]): string[] {
  return lines.map((line, at) => (line === '' ? '' : (at === 0 ? marker : ' '.repeat(marker.length)) + line));
}

/** Columns, of which the last is wrapped. Where that leaves it no room, each row stands as a block. */
function table({ children }: Table, colors: Colors, width: number): string[] {
  const rows = children.map((row) => row.children.map((cell) => inline(cell.children, colors)));
  const [head = [], ...body] = rows;
  const widths = head.slice(0, -1).map((_, at) => Math.max(...rows.map((row) => widthOf(row[at] ?? ''))) + 2);
  const indent = widths.reduce((sum, one) => sum + one, 0);
  if (width - indent < 30) {
    return body.flatMap((row) =>
      row.flatMap((cell, at) =>
        cell === ''
          ? []
          : hanging(at === 0 ? '- ' : '  ', wrapped(at === 0 ? cell : `${head[at] ?? ''}: ${cell}`, width - 2)),
      ),
    );
  }
  return [head.map(colors.bold), ...body].flatMap((row) => {
    const start = widths.map((one, at) => (row[at] ?? '') + ' '.repeat(one - widthOf(row[at] ?? ''))).join('');
    const lines = wrapped(row[widths.length] ?? '', width - indent);
    return lines.map((line, at) => (at === 0 ? start.replaceAll('\0', ' ') : ' '.repeat(indent)) + line);
  });
}

function blocks(nodes: readonly RootContent[], colors: Colors, width: number): string[] {
  const show = (node: RootContent): string[] => {
    switch (node.type) {
      case 'heading':
        return [colors.bold(colors.underline(inline(node.children, colors).replaceAll('\0', ' ')))];
      case 'paragraph':
        return wrapped(inline(node.children, colors), width);
      case 'code': {
        const caption = captionOf(node);
        const paint = { wrong: colors.red, right: colors.green, context: colors.blue }[caption?.role ?? 'context'];
        return [...(caption ? [paint(`${caption.text}:`)] : []), ...hanging('    ', node.value.split('\n'))];
      }
      case 'list':
        return node.children.flatMap(({ children }, at) => {
          const marker = node.ordered ? `${at + 1}. ` : '- ';
          return hanging(marker, blocks(children, colors, width - marker.length));
        });
      case 'table':
        return table(node, colors, width);
      case 'blockquote':
        return hanging('  ', blocks(node.children, colors, width - 2));
      default:
        return [];
    }
  };
  return nodes.flatMap((node, at) => [...(at > 0 ? [''] : []), ...show(node)]);
}

export function renderForTerminal(rule: Rule, color: boolean, columns = WIDEST): string {
  const colors = picocolors.createColors(color);
  const [title, ...rest] = blocks(readPage(rule.name).children, colors, Math.min(columns || WIDEST, WIDEST));
  return `${[`${title ?? ''} (${factsOf(rule).join(', ')})`, ...rest].join('\n')}\n`;
}
