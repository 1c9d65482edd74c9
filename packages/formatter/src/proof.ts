import {
  parsePython,
  parseShell,
  wordSpans,
  type BBAssignment,
  type BBFile,
  type BBKey,
  type BBStatement,
  type BBText,
} from '@bblint/parser';
import type { Style } from './options';
import { holdsList } from './print-statement';

/** Whether two nodes of one type say the same. */
type Comparison<Node> = (before: Node, after: Node, style: Style) => boolean;

function sameBy<Value>(a: Value, b: Value, meaning: (value: Value) => unknown): boolean {
  const withoutOffsets = (name: string, value: unknown): unknown => {
    if (name === 'start' || name === 'end') return undefined;
    return typeof value === 'bigint' ? String(value) : value;
  };
  return JSON.stringify(meaning(a), withoutOffsets) === JSON.stringify(meaning(b), withoutOffsets);
}

function sameKey(a: BBKey | undefined, b: BBKey | undefined): boolean {
  return a?.text === b?.text && a?.flag?.text === b?.flag?.text;
}

function listMeaning({ text, expansions }: BBText): unknown {
  return [text.replace(/[ \t]+/g, ' '), expansions.map(({ start, end }) => text.slice(start, end))];
}

function unindented(text: string): string {
  return text.replace(/(^|\n)[ \t]+/g, '$1');
}

function shellMeaning(body: BBText): unknown {
  const code = parseShell(body);
  const structure = code.places.map(({ node }) => (node.type === 'HereDoc' ? node.body.text : node.type));
  return [
    unindented(body.text),
    structure,
    wordSpans(code).map((span) => body.text.slice(...span)),
    code.errors.length,
  ];
}

function samePython(a: string, b: string, form: 'body' | 'module', style: Style): boolean {
  if (a === b) return true;
  return style.pythonIndent !== 'keep' && sameBy(a, b, (code) => [unindented(code), parsePython(code, form).body]);
}

const sameAssignment: Comparison<BBAssignment> = (a, b, style) => {
  if (a.exported !== b.exported || a.operator.text !== b.operator.text || !sameKey(a.key, b.key)) return false;
  return (
    a.value.text === b.value.text || (!style.exact && holdsList(a, style) && sameBy(a.value, b.value, listMeaning))
  );
};

const sameStatement: Comparison<BBStatement> = (a, b, style) => {
  if (a.type === 'BBAssignment' && b.type === a.type) return sameAssignment(a, b, style);
  if (a.type === 'BBComment' && b.type === a.type) return a.raw.trimEnd() === b.raw.trimEnd();
  if (a.type === 'BBExport' && b.type === a.type) return sameKey(a.key, b.key);
  if (a.type === 'BBUnset' && b.type === a.type) return sameKey(a.key, b.key);
  if (a.type === 'BBDef' && b.type === a.type) {
    return style.exact ? a.value === b.value : samePython(a.value.trimEnd(), b.value.trimEnd(), 'module', style);
  }
  if (a.type === 'BBFunction' && b.type === a.type) {
    if (a.python !== b.python || a.fakeroot !== b.fakeroot || !sameKey(a.key, b.key)) return false;
    if (a.python) return samePython(a.body.text, b.body.text, 'body', style);
    return a.body.text === b.body.text || (style.shellIndent !== 'keep' && sameBy(a.body, b.body, shellMeaning));
  }
  if (!('keyword' in a && 'keyword' in b) || a.keyword.text !== b.keyword.text) return false;
  return a.argument.text === b.argument.text || sameBy(a, b, ({ words }) => words.map(({ text }) => text));
};

/**
 * Compares the statements and comments of a file with those of its formatted text, allowing only what the style
 * may change. Gives the offset in `before` of the first that differs.
 */
export function findDifference(before: BBFile, after: BBFile, style: Style): number | undefined {
  const [was = [], is = []] = [before, after].map(({ body }) => body.filter(({ type }) => type !== 'BBBlank'));
  const changed = was.find((node, index) => {
    const other = is[index];
    return other === undefined || !sameStatement(node, other, style);
  });
  if (changed) return changed.range[0];
  return is.length > was.length || after.errors.length > 0 ? 0 : undefined;
}
