import { splitWords } from '@bblint/parser';
import type { List } from './lists';

/** No item of these lists starts with a hyphen, so one is a suffix such as `-native`. */
const NAME_LIST =
  /DEPENDS|RECOMMENDS|SUGGESTS|PROVIDES|CONFLICTS|REPLACES|PACKAGES|INSTALL$|FEATURES|TYPES$|FILES|DIRS|CLASSES|^(?:PACKAGECONFIG|SRC_URI|INHERIT|KERNEL_DEVICETREE|UBOOT_CONFIG)$/;

/** An item of these lists may start with a slash. In the others a slash extends the last item. */
const PATH_LIST = /FILE|DIRS|dirs|file|PATH|LAYERS|MASK|FRAGMENTS|WHITELIST/;

const OPTION = /^(?:--[a-z]|-[DILW]\w)/;
const URI = /^[a-z]+:\/\//;
const ROOT = /^(?:\$\{\w+\}|\/[\w.-]+)\//;

/** Whether a word can only be an item of its own. */
export function isWholeItem(text: string): boolean {
  return OPTION.test(text) || URI.test(text);
}

export function mayBeItem(text: string): boolean {
  return isWholeItem(text) || /^\S*[./]/.test(text);
}

/** Whether the words on either side of a seam are two of a kind: two options, two addresses, two files of one type or root. */
export function areAlike(left: string, right: string): boolean {
  const last = splitWords(left).at(-1) ?? '';
  if (URI.test(last)) return URI.test(right);
  if (last.startsWith('-')) return OPTION.test(right);
  const ending = /\.[a-z]{2,}$/.exec(last)?.[0];
  if (ending !== undefined && /^[\w$/…]/.test(right) && splitWords(right)[0]?.endsWith(ending)) return true;
  const root = ROOT.exec(last)?.[0];
  return root !== undefined && right.startsWith(root);
}

/** Whether a text breaks off in the middle of an item, or ends in a separator of another kind. */
export function endsOpen(text: string): boolean {
  return /[-=,;|_(]$/.test(text);
}

/** Whether a text starts with a mark that no item of any list starts with. */
export function startsOpen(text: string): boolean {
  return /^(?:[,;|=+_@)]|\.(?!\.?\/))/.test(text);
}

/** Whether `right` is written to lengthen the last item of `left`, as `;protocol=https` or `-native` is. */
export function lengthensItem(left: string, right: string, name: string, { separator, evidence }: List): boolean {
  if (startsOpen(right) || (separator === ' ' && right.startsWith(':'))) return true;
  if (evidence === 'declared') {
    if (right.startsWith('/')) return !PATH_LIST.test(name);
    return /^-(?!-)/.test(right) && (separator === ':' || NAME_LIST.test(name) || /^-\d/.test(right));
  }
  if (areAlike(left, right) || isWholeItem(right)) return false;
  if (right.startsWith('-')) return !/(?:^|\s)-/.test(left);
  const hasSeveral = left.trim().includes(separator);
  return evidence === 'likely' && /^[\d/]/.test(right) && !(separator === ':' && hasSeveral);
}
