import { wholeOf } from '../scan/calls';
import type { PythonCode, PythonFault } from './code';

export type ReferenceFault = PythonFault<'path' | 'compared'>;

const TAKES_PATH =
  /(?<![\w.])(?:open|os\.(?:path\.(?:exists|lexists|isdir|isfile|islink|getsize)|listdir|walk|makedirs|mkdir|chdir|chmod|remove|unlink|rename|stat)|shutil\.(?:copy\w*|move|rmtree)|glob\.glob|bb\.utils\.(?:mkdirhier|remove|copyfile))\(\s*(?:os\.path\.join\(\s*)?$/;

/** What stands round a string that is compared with another string. */
const COMPARED_AFTER = /^\s*[=!]=\s*"+\s*(?:[:)]|and\b|or\b|else\b)/;
const COMPARED_BEFORE = /\b(?:if|elif|and|or|not)[\s(]+$/;
const CONTEXT = 120;

/** Strings whose `${NAME}` is plainly meant to be a value: used as a path, or compared with a constant. */
export function unexpandedReferences({ text }: PythonCode): ReferenceFault[] {
  if (!text.includes('${')) return [];
  const { blanked } = wholeOf(text);
  return [...blanked.matchAll(/"+/g)].flatMap(({ 0: { length }, index: start }) => {
    const end = start + length;
    const literal = text.slice(start, end);
    const reference = /\$\{[\w:-]+\}/.exec(literal)?.[0];
    const [before, after] = [blanked.slice(Math.max(0, start - CONTEXT), start), blanked.slice(end, end + CONTEXT)];
    if (reference === undefined || !/^\s*[,)=!]/.test(after)) return [];
    const id = TAKES_PATH.test(before)
      ? 'path'
      : COMPARED_BEFORE.test(before) && COMPARED_AFTER.test(after)
        ? 'compared'
        : undefined;
    return id ? { id, start, end, data: { reference }, replacement: `d.expand(${literal})` } : [];
  });
}
