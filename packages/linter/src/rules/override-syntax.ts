import {
  isOperation,
  type BBAssignment,
  type BBFunction,
  type BBKey,
  type BBStatement,
  type Range,
} from '@bblint/parser';
import { defineRule, type Edit, type RuleContext } from '../engine/rule';
import { nameRange } from '../knowledge/key-parts';
import { isNameAfterColon } from '../knowledge/misplaced-colons';
import { isKnownName, joinName, piecesOf, splitName, type SplitName } from '../knowledge/name-parts';
import { namesReadBy, type NameRead } from '../knowledge/names-read';
import { TAKES_IMAGE_TYPE, TAKES_NAME, takesPackage } from '../knowledge/suffixes';
import { isOverride } from '../knowledge/defined-overrides';
import { isAnywhere, useOf } from '../knowledge/usage';

type Context = RuleContext<'refused' | 'ignored' | 'unread' | 'name'>;

const OLD_OPERATION = /_(?:append|prepend|remove)/;
const MAY_BE_OLD = /_[a-z\d$]/;
/** A name in a value that may be in the other spelling. Most values have none, and are passed over. */
const MAY_READ_OLD = /_(?:(?<=[A-Z]_)(?:[a-z$%{'"]|$)|append|prepend|remove|class-|(?<=pkg_)p)|:(?<=[A-Z]:)[a-z$]/;
const MAY_READ_NEW = /[A-Za-z]:(?:[a-z$%{'"]|$)/;

/** The edits that turn one spelling into another of the same length. They leave room for those of nested names. */
function respelling([start, end]: Range, from: string, to: string): Edit[] | undefined {
  if (end - start !== from.length) return undefined;
  return [...from.matchAll(/[_:]/g)]
    .filter(({ index }) => from[index] !== to[index])
    .map(({ index }) => ({ range: [start + index, start + index + 1], text: to.charAt(index) }));
}

/** `do_remove_docs() {` and `A_append_B` were no operations before either: they need another name, not a colon. */
function isRealOperation(context: Context, node: BBStatement, split: SplitName): boolean {
  const at = split.parts.findIndex(({ text }) => isOperation(text));
  const conditions = split.parts.slice(at + 1).map(({ text }) => text);
  if (at < 0 || split.base === 'do' || conditions.some((text) => /^[A-Z]/.test(text))) return false;
  if (node.type !== 'BBFunction') return true;
  if (split.parts[at]?.text === 'remove') return false;
  if (isKnownName(split.base) || conditions.every((text) => isOverride(context, text))) return true;
  return !isAnywhere(context, useOf(node.key?.text ?? ''));
}

/** A name of OE-Core's with nothing but colons after it. */
function isKnownSpelling({ base, text }: BBKey): boolean {
  return isKnownName(base) && !text.includes('_', base.length);
}

function checkUnderscores(context: Context, node: BBAssignment | BBFunction, key: BBKey, usesColons: boolean): boolean {
  const { text } = key;
  if (!MAY_BE_OLD.test(text)) return false;
  const { oldest, guessed } = context.workspace.parts.detected;
  const isFatal = key.flag === undefined && OLD_OPERATION.test(text);
  if (!isFatal && (isKnownSpelling(key) || (guessed && !usesColons))) return false;
  const split = splitName(context, text);
  const name = joinName(split, ':');
  const range = nameRange(key);
  const isMended = !OLD_OPERATION.test(name) && (!OLD_OPERATION.test(text) || isRealOperation(context, node, split));
  if (!isFatal && (name === text || !isMended)) return false;
  if (!isFatal && split.guessed && (key.flag || (node.type === 'BBAssignment' && node.exported))) return false;
  const edits = isMended && oldest.has.colonOverrides ? respelling(range, text, name) : undefined;
  const part = split.parts.find(({ start }) => text[start - 1] === '_')?.text ?? '';
  context.report({
    range,
    messageId: isFatal ? 'refused' : 'ignored',
    data: isFatal
      ? { cause: `${context.release.name} refuses ${text} as the old override syntax, so BitBake stops parsing` }
      : { name: text, part, release: context.release.name },
    help: isMended ? `write ${name}` : 'choose a name without _append, _prepend or _remove in it',
    ...(split.guessed && usesColons ? { unsafeFix: edits } : { fix: edits }),
  });
  return true;
}

function checkColon(context: Context, key: BBKey): void {
  const { base } = key;
  const word = key.overrides[0]?.text;
  if (word === undefined || !isNameAfterColon(context, base, word, key.flag !== undefined)) return;
  const name = `${base}_${key.text.slice(base.length + 1)}`;
  const edits = respelling(nameRange(key), key.text, name);
  context.report({
    range: nameRange(key),
    messageId: 'name',
    data: { word, name: `${base}_${word}` },
    help: `write ${name}`,
    ...(TAKES_NAME.has(base) || isKnownName(`${base}_${word}`) ? { fix: edits } : { unsafeFix: edits }),
  });
}

/** The colon spelling of a name that a reference or Python reads. */
function withColons(context: Context, read: NameRead): string {
  const { text, kind, goesOn } = read;
  const computed = /^(\w+?)_(%s.*|\{.*|)$/.exec(text);
  const [, stem = '', rest = ''] = computed ?? [];
  if (takesPackage(stem) || TAKES_IMAGE_TYPE.has(stem)) {
    if (rest === '' && !goesOn) return text;
    return `${stem}:${rest.replace(/_(?=(?:append|prepend|remove)\b)/g, ':')}`;
  }
  if (goesOn && kind === 'accessed' && text.endsWith('-')) {
    // The rest of the name is a package's or an override's, for which any will do.
    return withColons(context, { ...read, text: `${text}\${PN}`, goesOn: false }).slice(0, text.length);
  }
  if (kind === 'reference' && OLD_OPERATION.test(text)) return text;
  const split = splitName(context, text, 'reference');
  const [first] = split.parts;
  if (first && TAKES_NAME.has(split.base) && isNameAfterColon(context, split.base, first.text, false)) {
    return `${split.base}_${text.slice(first.start)}`;
  }
  if (first && text[first.start - 1] === ':' && !takesPackage(split.base)) return text;
  const isSure = kind !== 'string' || (takesPackage(split.base) && text.includes('${'));
  return isSure && split.base !== 'do' ? joinName(split, ':') : text;
}

function withUnderscores({ text, kind }: NameRead): string {
  const [first, second] = piecesOf(text);
  const base = text.slice(0, text.indexOf(':'));
  const isShell = /^[-+?=\d]/.test(text.slice(base.length + 1));
  return first && second && kind !== 'string' && takesPackage(base) && !isShell ? text.replaceAll(':', '_') : text;
}

function checkNamesRead(context: Context, node: BBStatement): void {
  const { release } = context;
  const { colonOverrides } = release.has;
  for (const read of namesReadBy(node, colonOverrides ? MAY_READ_OLD : MAY_READ_NEW)) {
    const { text, range } = read;
    const name = colonOverrides ? withColons(context, read) : withUnderscores(read);
    if (name === text) continue;
    const canFix = !colonOverrides || context.workspace.parts.detected.oldest.has.colonOverrides;
    context.report({
      range,
      messageId: 'unread',
      data: { name: text, meant: name, release: release.name },
      help: `write ${name}`,
      fix: canFix ? respelling(range, text, name) : undefined,
    });
  }
}

function keyOf(node: BBStatement): BBKey | undefined {
  const { type } = node;
  return type === 'BBAssignment' || type === 'BBFunction' || type === 'BBExport' || type === 'BBUnset'
    ? node.key
    : undefined;
}

export const overrideSyntax = defineRule({
  name: 'override-syntax',
  meta: {
    type: 'problem',
    docs: { description: 'Require the override spelling that the release reads', severity: 'error' },
    fixable: 'code',
    messages: {
      refused: '{{cause}}',
      ignored:
        '{{name}} is a variable of its own in {{release}}, which nothing reads: "{{part}}" needs a colon before it',
      unread: '{{name}} is not the variable {{meant}} in {{release}}',
      name: '"{{word}}" is no override but a part of the name {{name}}, which this does not set',
    },
  },
  create: (context) => ({
    BBFile({ body, errors }) {
      const { colonOverrides, underscoreOverrides } = context.release.has;
      if (colonOverrides && underscoreOverrides) return;
      const usesColons = body.some((node) => keyOf(node)?.text.includes(':'));
      const checksNames = usesColons || !context.workspace.parts.detected.guessed;
      const refusals = errors.filter(({ cause }) => cause === 'override-spelling');
      for (const node of body) {
        if (checksNames) checkNamesRead(context, node);
        const key = keyOf(node);
        if (key && colonOverrides && (node.type === 'BBAssignment' || node.type === 'BBFunction')) {
          if (checkUnderscores(context, node, key, usesColons)) continue;
          checkColon(context, key);
        }
        for (const { range, message, help } of refusals) {
          if (range[0] < node.range[0] || range[0] >= node.range[1]) continue;
          const fix =
            key && !colonOverrides ? respelling(nameRange(key), key.text, key.text.replaceAll(':', '_')) : undefined;
          context.report({ range, messageId: 'refused', data: { cause: message }, help, fix });
        }
      }
    },
  }),
});
