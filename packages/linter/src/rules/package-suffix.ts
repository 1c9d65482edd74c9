import { isOperation, type BBAssignment, type BBFunction, type BBKey } from '@bblint/parser';
import { hasHole } from '../datastore/unknown';
import { defineRule, type RuleContext } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import { isOverride } from '../knowledge/defined-overrides';
import { nameRange, partsOfKey, rangeOfPart, separatorFor } from '../knowledge/key-parts';
import { meantByPackage } from '../knowledge/misspellings';
import type { Part } from '../knowledge/name-parts';
import {
  isDynamicPackage,
  isPackage,
  isPlainlyListed,
  makesMorePackages,
  makesNoPackages,
  packagesOf,
} from '../knowledge/packages';
import { looksLikePackage, NEEDS_PACKAGE, TAKES_NO_PACKAGE, takesPackage } from '../knowledge/suffixes';
import { isInFile, isNearby, useOf } from '../knowledge/usage';

type Context = RuleContext<'missing' | 'unknown' | 'needless'>;

function checkMissing(context: Context, key: BBKey, base: string, parts: readonly Part[]): void {
  if (context.sourceCode.tree.kind === 'class' || key.operation === 'remove') return;
  if (parts.some(({ text }) => /^(?:pn-|class-native$|class-cross)/.test(text))) return;
  const isPackaged = (evaluation: Evaluation): boolean =>
    evaluation.kind !== 'configuration' &&
    !makesNoPackages(evaluation) &&
    evaluation.record.lookups.every(({ node, found }) => found !== undefined || node.keyword.text !== 'require');
  if (!context.semantics.evaluations.every(isPackaged) || context.sourceCode.text.includes(`\${${base}}`)) return;
  const meant = `${base}${separatorFor(context, key)}\${PN}${key.text.slice(base.length)}`;
  const range = nameRange(key);
  context.report({
    range,
    messageId: 'missing',
    data: { base },
    help: `write ${meant}`,
    unsafeFix: { range, text: meant },
  });
}

function lacks(evaluation: Evaluation, part: string): boolean {
  if (!evaluation.complete) return false;
  const name = evaluation.datastore.expand(part);
  const packages = [...packagesOf(evaluation)];
  if (hasHole(name) || packages.some((other) => other === name || hasHole(other))) return false;
  const bare = name.replace(/^(?:nativesdk|lib(?:x?32|64))-|-native\b/, '');
  return (
    !packages.includes(bare) &&
    !isDynamicPackage(evaluation, name) &&
    !makesMorePackages(evaluation) &&
    !makesNoPackages(evaluation)
  );
}

function checkListed(context: Context, key: BBKey, base: string, part: Part): void {
  const { semantics, sourceCode } = context;
  if (sourceCode.tree.kind === 'class' || isPlainlyListed(context, part.text) || key.operation === 'remove') return;
  // An include with such a name is a template, of which each recipe takes the packages that it needs.
  if (sourceCode.tree.kind === 'include' && /\$\{(?!B?PN\})/.test(part.text)) return;
  if (!semantics.evaluations.every((evaluation) => lacks(evaluation, part.text)) || !semantics.seesEveryReader) return;
  if (!looksLikePackage(part.text) && isOverride(context, part.text)) return;
  if (isInFile(sourceCode, useOf(key.target)) || (!NEEDS_PACKAGE.has(base) && !looksLikePackage(part.text))) return;
  if (context.isEnabled('misspelled-name') && meantByPackage(context, part.text) !== undefined) return;
  const name = semantics.evaluation.datastore.expand(part.text);
  const help = part.text.endsWith('-ptest') ? 'inherit ptest, or remove this' : 'add it to PACKAGES, or name another';
  context.report({ range: rangeOfPart(key, part), messageId: 'unknown', data: { base, name }, help });
}

function check(context: Context, node: BBAssignment | BBFunction): void {
  const { key } = node;
  if (key === undefined || context.sourceCode.tree.kind === 'conf') return;
  const isWhole = TAKES_NO_PACKAGE.has(key.base) && key.overrides.some(({ text }) => looksLikePackage(text));
  if (!isWhole && !takesPackage(key.base) && !key.base.startsWith('pkg_')) return;
  if (node.type === 'BBAssignment' && node.value.text.trim() === '') return;
  const first = key.overrides[0]?.text;
  if (!isWhole && first !== undefined && isPlainlyListed(context, first)) return;
  const { base, parts } = partsOfKey(context, key);
  const names = parts.filter(({ text }) => !isOperation(text));
  if (isWhole) {
    const part = names.find(({ text }) => looksLikePackage(text));
    if (part === undefined || isNearby(context, useOf(key.target))) return;
    const meant = key.text.slice(0, part.start - 1) + key.text.slice(part.start + part.text.length);
    context.report({ range: rangeOfPart(key, part), messageId: 'needless', data: { base }, help: `write ${meant}` });
    return;
  }
  const isCondition = ({ text }: Part): boolean =>
    !looksLikePackage(text) && isOverride(context, text) && !isPackage(context, text);
  if (NEEDS_PACKAGE.has(base) && names.every(isCondition)) checkMissing(context, key, base, names);
  else if (takesPackage(base) && names[0] && names[0] === parts[0]) checkListed(context, key, base, names[0]);
}

export const packageSuffix = defineRule({
  name: 'package-suffix',
  meta: {
    type: 'problem',
    docs: { description: "Require one of the recipe's packages on a per-package variable, and none on others" },
    fixable: 'code',
    messages: {
      missing: '{{base}} is read for each package, and this names none',
      unknown: '{{name}} is not in PACKAGES, so this {{base}} has no effect',
      needless: '{{base}} is read for the whole recipe, so with a package it has no effect',
    },
  },
  keySieve: ({ base, flag, overrides }) =>
    !flag && (takesPackage(base) || base.startsWith('pkg_') || (TAKES_NO_PACKAGE.has(base) && overrides.length > 0)),
  create: (context) => ({
    BBAssignment(node) {
      check(context, node);
    },
    BBFunction(node) {
      check(context, node);
    },
  }),
});
