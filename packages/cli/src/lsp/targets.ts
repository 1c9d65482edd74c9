import type { Datastore, Evaluation } from '@bblint/linter';
import {
  allExpansions,
  splitWords,
  taskName,
  type BBExpansion,
  type BBInclude,
  type BBInherit,
  type BBKey,
  type BBStatement,
  type Range,
} from '@bblint/parser';
import type { EvaluatedSource } from './model';

/** What the text at a position names: a variable, function or flag as `explain` takes it, or files. */
export type Target = { readonly range: Range } & ({ readonly name: string } | { readonly paths: readonly string[] });

const LIST_OF_CLASSES = /^(?:INHERIT(?:_DISTRO)?|BBCLASSEXTEND|\w+_CLASSES)$/;
const AFTER_ACCESS = /(?:Var|VarFlags?|contains|contains_any|filter|conditional)\(\s*['"]$/;
const REACH = 200;

/** A cursor just after a name is still on it. */
function holds([start, end]: Range, offset: number): boolean {
  return start <= offset && offset <= end;
}

function expansionsOf(node: BBStatement): readonly BBExpansion[] {
  const text = node.type === 'BBAssignment' ? node.value : 'body' in node ? node.body : undefined;
  const key = 'key' in node ? node.key : undefined;
  const argument = 'argument' in node ? node.argument : undefined;
  return allExpansions([key, text, argument].flatMap((part) => part?.expansions ?? []));
}

/** `A:arm` is best shown as part of `A`, and `FILES:${PN}` by itself. */
function nameOfKey({ base, target, flag, text }: BBKey, datastore: Datastore): string {
  if (flag) return `${text}[${flag.text}]`;
  const suffix = target.slice(base.length + 1);
  const isOfPackage = target.includes('${') || splitWords(datastore.text('PACKAGES') ?? '').includes(suffix);
  const hasBase = datastore.separator === ':' || datastore.raw(base) !== undefined;
  return hasBase && !isOfPackage ? base : target;
}

function filesAt(node: BBInclude | BBInherit, offset: number, evaluation: Evaluation): Target | undefined {
  const word = node.words.find(({ range }) => holds(range, offset));
  if (word === undefined) return undefined;
  const all = evaluation.lookupsOf(node);
  const exact = all.filter(({ name }) => name === word.text);
  const computed = all.filter(({ name }) => !node.words.some(({ text }) => text === name));
  const paths =
    node.keyword.text === 'include_all'
      ? evaluation.record.all(({ readings }) => readings).flatMap(({ via, file }) => (via === node ? file.path : []))
      : (word.text.includes('${') ? computed : exact).flatMap(({ found }) => found ?? []);
  return paths.length > 0 ? { range: word.range, paths: [...new Set(paths)] } : undefined;
}

/** The run of name characters round an offset, with the text before it. */
function wordAt(text: string, offset: number, part: RegExp): { word: string; range: Range; before: string } {
  let [start, end] = [offset, offset];
  while (offset - start < REACH && part.test(text.charAt(start - 1))) start--;
  while (end - offset < REACH && part.test(text.charAt(end))) end++;
  return { word: text.slice(start, end), range: [start, end], before: text.slice(Math.max(0, start - REACH), start) };
}

/** In code and values: a name that Python passes to the datastore, an exported `$NAME`, a function or a class. */
function mentionAt(node: BBStatement, offset: number, { file, evaluation }: EvaluatedSource): Target | undefined {
  const { datastore, searchPath } = evaluation;
  const quoted = wordAt(file.text, offset, /[\w:${}/+.-]/);
  if (quoted.word !== '' && AFTER_ACCESS.test(quoted.before)) return { name: quoted.word, range: quoted.range };
  for (const { word, range, before } of [/[\w+-]/, /\w/].map((part) => wordAt(file.text, offset, part))) {
    const isClass = node.type === 'BBAssignment' && LIST_OF_CLASSES.test(node.key.base);
    const path = isClass && word !== '' ? searchPath.class(word, 'any') : undefined;
    if (path !== undefined) return { paths: [path], range };
    if (datastore.rawFlag(word, before.endsWith('$') ? 'export' : 'func')) return { name: word, range };
  }
  return undefined;
}

export function targetAt(source: EvaluatedSource, offset: number): Target | undefined {
  const { file, evaluation } = source;
  const node = file.tree.body.find(({ range }) => holds(range, offset));
  if (node === undefined || node.type === 'BBComment' || node.type === 'BBBlank') return undefined;
  const [innermost] = expansionsOf(node)
    .filter(({ range }) => range[0] <= offset && offset < range[1])
    .sort((a, b) => b.range[0] - a.range[0]);
  if (innermost?.type === 'BBReference') return { name: innermost.name, range: innermost.range };
  if ('key' in node && node.key && holds(node.key.range, offset)) {
    const isAnonymous = node.type === 'BBFunction' && node.anonymous;
    return isAnonymous ? undefined : { name: nameOfKey(node.key, evaluation.datastore), range: node.key.range };
  }
  if (node.type === 'BBAddTask' || node.type === 'BBDelTask') {
    const word = node.words.find(({ text, range }) => holds(range, offset) && !/^(?:after|before)$/.test(text));
    return word && { name: taskName(word.text), range: word.range };
  }
  if (node.type !== 'BBInclude' && node.type !== 'BBInherit') return mentionAt(node, offset, source);
  return (innermost && mentionAt(node, offset, source)) ?? filesAt(node, offset, evaluation);
}
