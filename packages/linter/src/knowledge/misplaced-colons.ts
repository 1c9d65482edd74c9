import { isOperation } from '@bblint/parser';
import { isOverride } from './defined-overrides';
import { isKnownName, isSourceName } from './name-parts';
import { looksLikePackage, TAKES_IMAGE_TYPE, TAKES_NAME, takesPackage } from './suffixes';
import { isInFile, isNearby, useOf, type Surroundings } from './usage';

/** These have a meaning without a name too, so what follows a colon may be a true override. */
const NAME_IS_OPTIONAL = /^(?:SRCREV|QEMU_EXTRAOPTIONS|ALTERNATIVE_\w+)$/;

/** Whether `base:word` was meant as the one name `base_word`. */
export function isNameAfterColon(context: Surroundings, base: string, word: string, hasFlag: boolean): boolean {
  if (word.startsWith('$') && takesPackage(base)) return false;
  if (isOperation(word) || /^(?:pn|class|tune|task)-/.test(word) || word === '') return false;
  const joined = `${base}_${word}`;
  if (isKnownName(joined)) return true;
  if (takesPackage(base) || TAKES_IMAGE_TYPE.has(base)) return false;
  if (base.startsWith('ALTERNATIVE_') && TAKES_NAME.has(base)) return looksLikePackage(word);
  if (base === 'SRCREV') return isSourceName(context, word) && !isOverride(context, word);
  if (TAKES_NAME.has(base) && !NAME_IS_OPTIONAL.test(base)) {
    return !word.includes('$') ? !base.endsWith('_VERSION') || !isOverride(context, word) : word.startsWith('virtual/');
  }
  if (word.includes('$')) return false;
  // No override holds an underscore, and a flag takes no override.
  if (hasFlag && base.startsWith('do_') && /_(?!64)/.test(word)) return !isOverride(context, word);
  const { text } = context.sourceCode;
  const isAdded = base.startsWith('do_') && text.includes(`addtask ${joined.slice(3)} `);
  if (!isAdded && !isInFile(context.sourceCode, useOf(joined))) return false;
  const isKey = (source: string, start: number): boolean => start === 0 || source[start - 1] === '\n';
  return !isOverride(context, word) && !isNearby(context, { id: 'key', text: joined, accepts: isKey });
}
