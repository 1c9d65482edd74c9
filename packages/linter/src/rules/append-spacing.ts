import { sourceRange, wordsOf, type BBAssignment, type Range } from '@bblint/parser';
import { showHoles } from '../datastore/unknown';
import { defineRule, type Edit, type Related } from '../engine/rule';
import type { Side } from '../knowledge/edges';
import { declaredSeparator } from '../knowledge/lists';
import { additionOf, isSeparated, seamOf, worstOf, type Addition, type Seam } from '../knowledge/seams';

const SHOWN_LENGTH = 48;

/** The few items of a text that lie at one side. */
function excerpt(whole: string, side: Side): string {
  const text = showHoles(whole).replace(/\s+/g, ' ').replace(/…+/g, '…');
  if (text.length <= SHOWN_LENGTH) return text;
  if (side === 'start') return `${text.slice(0, SHOWN_LENGTH).replace(/(?<=.{16}) \S*$/, ' ')}…`;
  const tail = text.slice(-SHOWN_LENGTH);
  return `…${tail.slice(tail.search(/ \S/) + 1)}`;
}

function resultOf({ side }: Addition, { added, value }: Seam): string {
  const [left, right] = side === 'start' ? [value, added] : [added, value];
  return (excerpt(left, 'end') + excerpt(right, 'start')).trim();
}

/** From the quote at one side of a value to the far end of the word next to it. */
function edgeRange({ value }: BBAssignment, side: Side): Range {
  const words = wordsOf(value);
  const [start, end] = value.range;
  return side === 'start' ? [start, words[0]?.range[1] ?? end] : [words.at(-1)?.range[0] ?? start, end];
}

function otherHalf({ side }: Addition, { neighbour, value }: Seam): Related | undefined {
  if (value === '' || neighbour?.node?.type !== 'BBAssignment') return undefined;
  const words = wordsOf(neighbour.node.value);
  const { range } = (side === 'start' ? words.at(-1) : words[0]) ?? neighbour.node.value;
  return { file: neighbour.reading?.file, range, label: `the value ${side === 'start' ? 'ends' : 'starts'} here` };
}

/** Puts the separator at the seam. A colon takes the place of blanks there. */
function separate({ node: { value }, side }: Addition, separator: string): Edit {
  const { text } = value;
  const kept = side === 'start' ? text.trimStart() : text.trimEnd();
  const insert = isSeparated(kept, side, ':') && separator === ':' ? '' : separator;
  if (side === 'start')
    return {
      range: [value.range[0], kept === text ? value.range[0] : sourceRange(value, 0, text.length - kept.length)[1]],
      text: insert,
    };
  const [, end] = sourceRange(value, 0, kept.length);
  return { range: [end, kept === text ? end : sourceRange(value, 0, text.length)[1]], text: insert };
}

export const appendSpacing = defineRule({
  name: 'append-spacing',
  meta: {
    type: 'problem',
    docs: { description: 'Require a separator where text is appended or prepended to a list', severity: 'error' },
    fixable: 'code',
    messages: {
      glued: '{{name}} becomes "{{result}}"',
      lucky:
        '"{{added}}" stays apart from the rest of {{name}} only because the value happens to {{verb}} a {{separator}}',
      open: '"{{added}}" is glued to whatever else {{name}} holds',
      blank: 'whatever {{added}} is set to is glued to the rest of {{name}}',
    },
  },
  create: (context) => ({
    BBAssignment(node) {
      const { settings } = context;
      const addition = additionOf(node, settings);
      if (addition === undefined || addition.text.trim() === '') return;
      const declared = declaredSeparator(node.key, settings);
      if (declared === 'none' || isSeparated(addition.text, addition.side, declared ?? ' ')) return;
      const seam = worstOf(context.semantics.evaluations.flatMap((one) => seamOf(addition, one, settings) ?? []));
      if (seam === undefined) return;

      const { key, operator } = node;
      const atStart = addition.side === 'start';
      const separator = seam.list.separator === ' ' ? 'space' : 'colon';
      const addsSpace = separator === 'colon' && operator.text === (atStart ? '+=' : '=+');
      const word = key.operation
        ? (key.overrides.find(({ isOperation }) => isOperation)?.separator ?? '') + key.operation
        : operator.text;
      const edit = addsSpace ? undefined : separate(addition, seam.list.separator);
      // An empty item in a search path means the working directory, so a colon must not be added to what may be empty.
      const isCertain = seam.list.evidence !== 'likely' && (separator === 'space' || seam.always);
      const cure = `${atStart ? 'start' : 'end'} the text with a ${separator}`;
      context.report({
        range: edgeRange(node, addition.side),
        messageId: seam.kind,
        data: {
          name: key.flag ? `${key.target}[${key.flag.text}]` : key.target,
          result: resultOf(addition, seam),
          added: excerpt(seam.added, addition.side).trim(),
          verb: atStart ? 'end in' : 'start with',
          separator,
        },
        label: addsSpace ? `${operator.text} adds a space, not a colon` : `${word} adds no ${separator}`,
        help: addsSpace ? `use ${key.operation ? '=' : atStart ? '.=' : '=.'} and ${cure}` : cure,
        related: otherHalf(addition, seam),
        [isCertain ? 'fix' : 'unsafeFix']: edit,
      });
    },
  }),
});
