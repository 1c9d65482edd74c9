import {
  allExpansions,
  blankPythonLiterals,
  sourceRange,
  wordsOf,
  type BBStatement,
  type LogicalText,
  type Token,
} from '@bblint/parser';

/** The name of a variable outside a key. A name in a string of Python may be only the start of one. */
export interface NameRead extends Token {
  readonly kind: 'reference' | 'string' | 'accessed';
  /** The string is joined to something, which gives the rest of the name. */
  readonly goesOn: boolean;
}

const STRING_START = /(['"])([A-Za-z][\w\-+./${}:%]*)(?:\1(\s*\+)?)?/g;
const ACCESSOR = /(?:\.(?:get|set|append|prepend|del|rename)Var(?:Flags?)?|\.contains(?:_any)?|\.filter)\(\s*f?$/;

function stringsIn(holder: LogicalText, offset: number, code: string, wanted: RegExp): NameRead[] {
  const found: RegExpExecArray[] = [];
  for (let match = STRING_START.exec(code); match; match = STRING_START.exec(code)) {
    if (wanted.test(match[2] ?? '')) found.push(match);
  }
  if (found.length === 0) return [];
  const blanked = blankPythonLiterals(code);
  return found.flatMap(({ 0: all, 1: quote = '', 2: text = '', 3: plus, index }) => {
    const isWholeString =
      blanked[index] === '"' && blanked[index - 1] !== '"' && all.startsWith(quote, text.length + 1);
    if (!isWholeString) return [];
    const kind = ACCESSOR.test(code.slice(Math.max(0, index - 30), index)) ? 'accessed' : 'string';
    const start = offset + index + 1;
    return { kind, text, goesOn: plus !== undefined, range: sourceRange(holder, start, start + text.length) };
  });
}

/** The names that a statement's references, Python strings and dependency flags hold, if they match `wanted`. */
export function namesReadBy(node: BBStatement, wanted: RegExp): NameRead[] {
  if (node.type === 'BBDef') return wanted.test(node.code.text) ? stringsIn(node.code, 0, node.code.text, wanted) : [];
  if (node.type !== 'BBAssignment' && node.type !== 'BBFunction') return [];
  const holder = node.type === 'BBAssignment' ? node.value : node.body;
  if (!wanted.test(holder.text)) return [];
  const isPython = node.type === 'BBFunction' && (node.python || /\bd\.\w+Var/.test(holder.text));
  const names: NameRead[] = [];
  for (const expansion of allExpansions(holder.expansions)) {
    const { start, end } = expansion;
    if (expansion.type === 'BBInlinePython') {
      if (!isPython) names.push(...stringsIn(holder, start + 3, expansion.code, wanted));
    } else if (wanted.test(expansion.name)) {
      names.push({
        kind: 'reference',
        text: expansion.name,
        goesOn: false,
        range: sourceRange(holder, start + 2, end - 1),
      });
    }
  }
  if (isPython) names.push(...stringsIn(holder, 0, holder.text, wanted));
  if (node.type === 'BBAssignment' && /^vardeps(?:exclude)?$/.test(node.key.flag?.text ?? '')) {
    const words = wordsOf(holder).filter(({ text }) => !text.startsWith('$') && wanted.test(text));
    names.push(...words.map(({ text, range }) => ({ kind: 'accessed' as const, text, range, goesOn: false })));
  }
  return names;
}
