import { sourceRange, splitWords, type BBAssignment, type BBDirective, type BBText } from '@bblint/parser';
import { defineRule, type RuleContext } from '../engine/rule';
import { declaredSeparator } from '../knowledge/lists';
import {
  fateOf,
  holdsNoPath,
  isBuildPath,
  isNamedAsPath,
  isPastedIntoShell,
  tildesIn,
  type Tilde,
} from '../knowledge/tildes';

type Context = RuleContext<'literal' | 'option'>;

function isTakenAsPath({ key, value, operator }: BBAssignment, tilde: Tilde, context: Context): boolean {
  const { place, hasSlash, start, end } = tilde;
  const { settings } = context;
  const separator = declaredSeparator(key, settings);
  const isSuffix = start === 0 && (key.operation === 'append' || operator.text === '.=') && operator.text !== '+=';
  if (isSuffix && (!hasSlash || separator === 'none')) return false;
  if (place === 'uri') return true;
  if (place === 'option') {
    const isShellAssignment = /CMD|COMMAND/.test(key.base) && /(?:^|\s)\w+=$/.test(value.text.slice(0, start));
    return (
      !isShellAssignment &&
      (hasSlash || (end === start + 1 && /(?:dir|path|prefix|root|home)=$|-[IL]$/i.test(value.text.slice(0, start))))
    );
  }
  if (isBuildPath(key) || separator === ':') return true;
  if (isPastedIntoShell(key, settings)) return false;
  const fates = context.semantics.evaluations.map((evaluation) => fateOf(key.base, evaluation, settings));
  if (place === 'after-colon') return isNamedAsPath(key) && hasSlash && /PATH|DIRS/.test(key.base);
  if (fates.includes('kept')) return hasSlash || end === start + 1 || isNamedAsPath(key);
  if (fates.includes('harmless')) return false;
  const areAllPaths = splitWords(value.text).every((word) => /^[~/$]/.test(word));
  if (!hasSlash) return isNamedAsPath(key) && !key.base.includes('FILE');
  return isNamedAsPath(key) || areAllPaths || separator === ' ';
}

function report(text: BBText, { start, end, place }: Tilde, isCertain: boolean, context: Context): void {
  const range = sourceRange(text, start, end);
  const [path = ''] = /^[^\s:;,'"]*/.exec(text.text.slice(start)) ?? [];
  const isOwnHome = end === start + 1;
  context.report({
    range: sourceRange(text, start, start + path.length),
    messageId: place === 'option' ? 'option' : 'literal',
    data: { path, tilde: text.text.slice(start, end) },
    help: isOwnHome ? 'write ${HOME}, or the whole path' : 'write the whole path',
    [isCertain ? 'fix' : 'unsafeFix']: isOwnHome ? { range, text: '${HOME}' } : undefined,
  });
}

/** A path that inline Python hands back as it is written. */
function checkBranches({ value }: BBAssignment, context: Context): void {
  for (const node of value.expansions) {
    const written = value.text.slice(node.start, node.end);
    if (!written.includes('~') || written.includes('expanduser') || /[^\s:]$/.test(value.text.slice(0, node.start)))
      continue;
    for (const text of context.semantics.evaluation.datastore.outcomes(written)) {
      for (const tilde of tildesIn({ text, expansions: [] })) {
        const at = written.indexOf(text.slice(tilde.start, tilde.end + 1));
        const start = node.start + at;
        if (at >= 0) report(value, { ...tilde, start, end: start + tilde.end - tilde.start }, false, context);
      }
    }
  }
}

export const tildePath = defineRule({
  name: 'tilde-path',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow ~ for a home folder where nothing expands it', severity: 'error' },
    fixable: 'code',
    messages: {
      literal: 'BitBake does not expand {{tilde}}, so {{path}} means a folder that is named "{{tilde}}"',
      option:
        'neither BitBake nor a shell expands {{tilde}} here, so {{path}} means a folder that is named "{{tilde}}"',
    },
  },
  create(context) {
    function checkDirective({ argument }: BBDirective): void {
      for (const tilde of tildesIn(argument)) if (tilde.place === 'word') report(argument, tilde, true, context);
    }
    return {
      BBAssignment(node) {
        const { key, value } = node;
        if (!value.text.includes('~') || key.operation === 'remove' || holdsNoPath(key)) return;
        for (const tilde of tildesIn(value)) {
          if (isTakenAsPath(node, tilde, context)) report(value, tilde, isBuildPath(key), context);
        }
        if (isBuildPath(key)) checkBranches(node, context);
      },
      BBInclude: checkDirective,
      BBInherit: checkDirective,
      BBAddPyLib: checkDirective,
    };
  },
});
