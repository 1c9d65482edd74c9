import {
  allExpansions,
  sourceRange,
  type BBAssignment,
  type BBFunction,
  type BBKey,
  type BBText,
  type Range,
} from '@bblint/parser';
import { defineRule, type RuleContext } from '../engine/rule';
import { isKnownOverride } from '../knowledge/known-overrides';
import { rangeOfPart } from '../knowledge/key-parts';
import {
  meantAsOperation,
  meantByFlag,
  meantByKey,
  meantByOption,
  meantByOverride,
  meantByPackage,
  meantByReference,
} from '../knowledge/misspellings';
import { isKnownName, piecesOf } from '../knowledge/name-parts';
import { looksLikePackage, TAKES_IMAGE_TYPE, TAKES_NAME, takesPackage } from '../knowledge/suffixes';
import { isAnywhere, useOf } from '../knowledge/usage';

type MessageId = 'unread' | 'unset' | 'flag' | 'option' | 'override' | 'package';
type Context = RuleContext<MessageId>;

function report(context: Context, messageId: MessageId, range: Range, name: string, meant: string | undefined): void {
  if (meant === undefined) return;
  const unsafeFix = range[1] - range[0] === name.length ? { range, text: meant } : undefined;
  context.report({ range, messageId, data: { name, meant }, help: `write ${meant}`, unsafeFix });
}

/** The variable's own name. After capitals, lower case starts a name or an override in the old spelling. */
function stemOf({ base }: BBKey): string {
  return /^[a-z]?[A-Z].*?(?=_[a-z$]|$)/.exec(base)?.[0] ?? base;
}

/** The pieces that an underscore sets off from a known name, of which any may be meant for an operation. */
function checkOldOperation(context: Context, key: BBKey): boolean {
  if (!/_[a-z]{5,9}(?:[_:]|$)/.test(key.text) || isKnownName(key.text)) return false;
  const piece = piecesOf(key.text).find(({ text, start }) => key.text[start - 1] === '_' && meantAsOperation(text));
  if (piece === undefined || TAKES_NAME.has(key.text.slice(0, piece.start - 1))) return false;
  if (isAnywhere(context, useOf(key.text))) return false;
  report(context, 'override', rangeOfPart(key, piece), piece.text, meantAsOperation(piece.text));
  return true;
}

function checkParts(context: Context, key: BBKey): void {
  const { base, overrides } = key;
  for (const part of overrides) {
    const { text, range, separator, isOperation } = part;
    const isFirst = part === overrides[0];
    if (isOperation || text === '${PN}' || (isFirst && (TAKES_IMAGE_TYPE.has(base) || TAKES_NAME.has(base)))) continue;
    if (isFirst && takesPackage(base) && !isKnownOverride(text)) {
      const isWhole = overrides[1]?.separator !== '_' || overrides[1].isOperation;
      const operation = meantAsOperation(text);
      if (operation) report(context, 'override', range, text, operation);
      else if (isWhole) report(context, 'package', range, text, meantByPackage(context, text));
    } else if (!looksLikePackage(text)) {
      const isSure =
        separator === ':' || (key.operation !== undefined && key.conditions.length === 1 && key.conditions[0] === text);
      if (isSure || text.includes('-')) report(context, 'override', range, text, meantByOverride(context, text));
    }
  }
}

function checkKey(context: Context, node: BBAssignment | BBFunction): void {
  const { key } = node;
  if (key === undefined) return;
  if (key.flag === undefined && key.overrides.length === 0 && isKnownName(key.text)) return;
  const stem = stemOf(key);
  if (key.flag) {
    report(context, 'flag', key.flag.range, key.flag.text, meantByFlag(context, stem, key.flag.text));
  }
  if (key.flag && key.text === 'PACKAGECONFIG' && node.type === 'BBAssignment') {
    report(context, 'option', key.flag.range, key.flag.text, meantByOption(context, key.flag.text, node.value.text));
  }
  if (checkOldOperation(context, key)) return;
  const isDescription = key.flag?.text === 'doc' || (node.type === 'BBAssignment' && node.exported);
  if (!isDescription && !stem.includes('{')) {
    const meant = meantByKey(context, stem);
    if (meant !== undefined && (stem === key.text || !isAnywhere(context, useOf(key.text))))
      report(context, 'unread', rangeOfPart(key, { text: stem, start: 0 }), stem, meant);
  }
  checkParts(context, key);
}

function checkReferences(context: Context, holder: BBText): void {
  if (holder.expansions.length === 0) return;
  for (const node of allExpansions(holder.expansions)) {
    if (node.type !== 'BBReference' || node.name.length < 4) continue;
    const { name } = node;
    if (isKnownName(name) || /\W/.test(name)) continue;
    const meant = meantByReference(context, name);
    if (meant !== undefined) report(context, 'unset', sourceRange(holder, node.start + 2, node.end - 1), name, meant);
  }
}

export const misspelledName = defineRule({
  name: 'misspelled-name',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a name that nothing uses and that is one slip from a known name' },
    fixable: 'code',
    messages: {
      unread: 'nothing reads {{name}}, so this has no effect; it is one slip from {{meant}}',
      unset: 'nothing sets {{name}}; it is one slip from {{meant}}',
      flag: 'nothing reads the flag {{name}}, so this has no effect; it is one slip from {{meant}}',
      option: 'nothing selects the option {{name}}, which is one slip from the {{meant}} that it switches',
      override: '{{name}} is no override or operation, so this never applies; it is one slip from {{meant}}',
      package: 'there is no package {{name}}, so this has no effect; it is one slip from {{meant}}',
    },
  },
  create(context) {
    function check(node: BBAssignment | BBFunction): void {
      checkKey(context, node);
      checkReferences(context, node.type === 'BBAssignment' ? node.value : node.body);
    }
    return { BBAssignment: check, BBFunction: check };
  },
});
