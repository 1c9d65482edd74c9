import { basename, isAbsolute } from 'node:path';
import type { BBInclude, Token } from '@bblint/parser';
import { hasHole } from '../datastore/unknown';
import { defineRule, type RuleContext } from '../engine/rule';
import {
  isCalledOptional,
  isFormerTune,
  isHook,
  isInOwnLayer,
  isReadAlone,
  isSiteFile,
  mayNameSibling,
  movedTo,
  namesIn,
  nearInclude,
} from '../knowledge/includes';

type Context = RuleContext<'present' | 'sibling' | 'path'>;

/** The names that a word stands for in each evaluation. */
function namesOf(node: BBInclude, { text }: Token, context: Context): string[][] {
  if (!text.includes('${')) return [[text]];
  return context.semantics.evaluations.map((evaluation) => namesIn(node, text, evaluation, context));
}

function checkPresent(node: BBInclude, context: Context): boolean {
  const { words, keyword, argument } = node;
  if (argument.text.includes('${@') || (words.length > 1 && !context.release.has.severalIncludes)) return false;
  const names = words.flatMap((word) => namesOf(node, word, context).map(([name]) => name ?? ''));
  const isOwn = (name: string): boolean => !hasHole(name) && isInOwnLayer(name, context);
  if (names.length === 0 || !names.every(isOwn)) return false;
  // Another recipe that reads this file has another name and version, and perhaps no such include.
  const isCertain = !/\$\{B?P[NV]?\}/.test(argument.text) || isReadAlone(context);
  context.report({
    range: keyword.range,
    messageId: 'present',
    data: { name: [...new Set(names.map((name) => (isAbsolute(name) ? basename(name) : name)))].join(' ') },
    help: 'write require',
    [isCertain ? 'fix' : 'unsafeFix']: { range: keyword.range, text: 'require' },
  });
  return true;
}

/** Whether the file tries another place for the same name, as one that serves several releases does. */
function hasAlternative(name: string, own: Token, { sourceCode }: Context): boolean {
  return sourceCode.tree.body.some(
    (node) =>
      node.type === 'BBInclude' &&
      node.words.some(({ text }) => text !== own.text && basename(text) === basename(name)),
  );
}

function checkMissing(word: Token, name: string, context: Context): void {
  const { range } = word;
  if (isAbsolute(name) || name.startsWith('~') || isSiteFile(name) || hasAlternative(name, word, context)) return;
  const isBare = !name.includes('/');
  // A condition round the name shows that the file is expected once the condition holds.
  if (hasHole(name) && (!isBare || !word.text.includes('${@') || mayNameSibling(name, context))) return;
  if (context.semantics.evaluation.searchPath.include(name, context.filename) !== undefined) return;
  // A path may lead into a layer that is not at hand. OE-Core's own paths seldom have a near name in another layer.
  if (!isBare && context.workspace.parts.missing.some((layer) => layer.name !== 'core') && !isFormerTune(name, context))
    return;
  const near = nearInclude(name, context) ?? (isBare ? undefined : movedTo(name, context));
  if (near !== undefined) {
    context.report({ range, messageId: isBare ? 'sibling' : 'path', data: { name }, help: `did you mean ${near}?` });
  } else if (isBare && !isHook(name, context)) {
    context.report({
      range,
      messageId: 'sibling',
      data: { name },
      help: "remove the line, or give the file's path from the top of its layer",
    });
  } else if (isFormerTune(name, context) && !context.workspace.complete) {
    context.report({
      range,
      messageId: 'path',
      data: { name },
      help: 'OE-Core keeps its tune files in a folder for each architecture',
    });
  }
}

export const includeVsRequire = defineRule({
  name: 'include-vs-require',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow include for a file that is not optional' },
    fixable: 'code',
    messages: {
      present: '{{name}} is part of this layer, but include would say nothing if it were moved or renamed',
      sibling: 'there is no {{name}} beside this file, and include skips it without a word',
      path: 'there is no {{name}}, and include skips it without a word',
    },
  },
  create: (context) => ({
    BBInclude(node) {
      if (node.keyword.text !== 'include' || checkPresent(node, context) || isCalledOptional(node, context)) return;
      for (const word of node.words) {
        const [names = [], ...others] = namesOf(node, word, context);
        for (const name of names) if (others.every((list) => list.includes(name))) checkMissing(word, name, context);
      }
    },
  }),
});
