import { sourceRange, splitWords, type BBAssignment, type BBText, type Range, type Token } from '@bblint/parser';
import { hasHole } from '../datastore/unknown';
import { nearNames } from '../engine/near';
import { defineRule, type RuleContext } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';

type Context = RuleContext<
  'undefined' | 'tooMany' | 'switch' | 'dependency' | 'conflicts' | 'conflict' | 'noComma' | 'same'
>;

const FIELDS = ['enabling', 'disabling', 'build dependency', 'runtime dependency', 'recommendation', 'conflict'];

/** Commas inside `${...}` are gone by the time the value is split. */
function fieldsOf(value: BBText): Token[] {
  const { text, expansions } = value;
  const fields: Token[] = [];
  for (let from = 0; from <= text.length;) {
    let comma = text.indexOf(',', from);
    for (const { start, end } of expansions) if (start <= comma && comma < end) comma = text.indexOf(',', end);
    const field = text.slice(from, comma < 0 ? undefined : comma);
    const start = from + field.length - field.trimStart().length;
    const trimmed = field.trim();
    fields.push({ text: trimmed, range: sourceRange(value, start, start + trimmed.length) });
    from += field.length + 1;
  }
  return fields;
}

/** The recipe's options, if they are all known. A class that is missing seldom defines any; an include often does. */
function optionsOf(evaluation: Evaluation): string[] | undefined {
  const { kind, record, datastore, complete } = evaluation;
  if (kind !== 'recipe' || record.lookups.some(({ node, found }) => found === undefined && node.type === 'BBInclude'))
    return undefined;
  const options = datastore.flagNames('PACKAGECONFIG').filter((name) => name !== 'doc');
  return complete || options.length > 0 ? options : undefined;
}

function isUndefined({ semantics }: Context, option: string): boolean {
  if (hasHole(option) || option.includes('$')) return false;
  return semantics.evaluations.every((evaluation) => {
    if (optionsOf(evaluation)?.includes(option) !== false) return false;
    const { datastore, complete } = evaluation;
    const isRemoved = datastore
      .operations('PACKAGECONFIG')
      .some(
        ({ operation, value, conditions }) =>
          operation === 'remove' && conditions.length === 0 && splitWords(value).includes(option),
      );
    return (
      !isRemoved &&
      (complete || option !== 'manpages') &&
      evaluation.pythonWritesTo('PACKAGECONFIG', option).length === 0
    );
  });
}

function rangeOfWord(value: BBText, word: string): Range | undefined {
  const match = [...value.text.matchAll(/[^\s'",]+/g)].findLast(([text]) => text === word);
  return match && sourceRange(value, match.index, match.index + word.length);
}

function checkSelection(context: Context, { key, value }: BBAssignment): void {
  const { evaluation } = context.semantics;
  // Most selections name nothing but defined options, and there is no need to follow their Python.
  const words =
    value.text.replace(/\$\{@bb\.utils\.(?:filter|contains)\(\s*'\w+'|\bd\s*\)\}/g, '').match(/[^\s'",]+/g) ?? [];
  if (words.every((word) => evaluation.datastore.rawFlag('PACKAGECONFIG', word) !== undefined)) return;
  for (const option of new Set(evaluation.datastore.wordsIn(value.text))) {
    if (!isUndefined(context, option)) continue;
    const [near] = nearNames(option, optionsOf(evaluation) ?? []);
    const range = rangeOfWord(value, option) ?? key.range;
    const help = near ? `did you mean ${near}?` : `define PACKAGECONFIG[${option}], or remove the option`;
    context.report({ range, messageId: 'undefined', data: { option }, help });
  }
}

function checkSwitches(context: Context, [enable, disable, ...rest]: readonly Token[]): void {
  if (enable === undefined) return;
  const pair = /^--(?:enable|with)-(\S+)\s+--(?:disable|without)-\1$/.test(enable.text);
  if (pair) context.report({ node: enable, messageId: 'noComma', help: 'put a comma between them' });
  if (disable === undefined || pair) return;
  if (enable.text === disable.text && /^(?:--(?:en|dis)able-|--with|-D)\S+$/.test(enable.text)) {
    context.report({ node: disable, messageId: 'same', data: { text: disable.text } });
  } else if (
    enable.text.startsWith('-') &&
    /^[a-z][\w+./ -]*$/.test(disable.text) &&
    !disable.text.includes(' -') &&
    rest.every(({ text }) => text === '')
  ) {
    context.report({
      node: disable,
      messageId: 'dependency',
      data: { text: disable.text },
      help: 'put another comma before it',
    });
  }
}

function checkDefinition(context: Context, { value }: BBAssignment, option: string): void {
  const fields = fieldsOf(value);
  const { packageconfigRecommends, packageconfigConflicts } = context.release.has;
  const most = 4 + Number(packageconfigRecommends) + Number(packageconfigConflicts);
  if (fields.length > most) {
    context.report({ node: value, messageId: 'tooMany', data: { count: fields.length, most } });
    return;
  }
  checkSwitches(context, fields);
  for (const [at, field] of fields.entries()) {
    if (at < 2 || !/^-|^[A-Z_]+=/.test(field.text)) continue;
    context.report({ node: field, messageId: 'switch', data: { text: field.text, field: FIELDS[at] ?? '' } });
  }
  const [recommends, conflicts] = fields.slice(4);
  if (conflicts && !conflicts.text.includes('$')) {
    const unknown = splitWords(conflicts.text).find((name) => isUndefined(context, name));
    if (unknown) context.report({ node: conflicts, messageId: 'conflict', data: { option: unknown } });
  } else if (recommends && recommends.text !== '' && conflicts === undefined && packageconfigConflicts) {
    // A package may share its name with an option, but two options do not recommend each other.
    const { datastore } = context.semantics.evaluation;
    const namesBack = (other: string): boolean =>
      other !== option &&
      splitWords(datastore.rawFlag('PACKAGECONFIG', other)?.split(',').slice(4).join(' ') ?? '').includes(option);
    if (!splitWords(recommends.text).every(namesBack)) return;
    const [start] = recommends.range;
    const canFix = context.workspace.parts.detected.oldest.has.packageconfigConflicts;
    const unsafeFix = canFix ? { range: [start, start] as const, text: ',' } : undefined;
    context.report({
      node: recommends,
      messageId: 'conflicts',
      data: { text: recommends.text },
      help: 'put another comma before them',
      unsafeFix,
    });
  }
}

export const packageconfig = defineRule({
  name: 'packageconfig',
  meta: {
    type: 'problem',
    docs: { description: 'Require a definition for each PACKAGECONFIG option, with its fields in their places' },
    fixable: 'code',
    messages: {
      undefined: 'there is no PACKAGECONFIG[{{option}}], so selecting it fails the invalid-packageconfig test',
      tooMany: 'this has {{count}} fields, and more than {{most}} are an error',
      switch: '"{{text}}" stands in the {{field}} field, where it is taken for a name',
      dependency: '"{{text}}" stands in the second field, so it is passed to configure when the option is off',
      conflicts:
        'the options "{{text}}" stand in the fifth field, where they are recommended packages and not conflicts',
      conflict: 'there is no PACKAGECONFIG[{{option}}] to conflict with, which is an error',
      noComma: 'both switches stand in the first field, so both are passed when the option is on',
      same: '{{text}} is passed whether the option is on or off',
    },
  },
  keySieve: (key) => key.base === 'PACKAGECONFIG' && key.operation !== 'remove',
  create: (context) => ({
    BBAssignment(node) {
      const { flag, overrides } = node.key;
      if (flag === undefined) {
        if (overrides.every(({ text }) => !text.includes('$')) && context.sourceCode.tree.kind !== 'class')
          checkSelection(context, node);
      } else if (overrides.length === 0 && flag.text !== 'doc' && !/[+.]/.test(node.operator.text)) {
        checkDefinition(context, node, flag.text);
      }
    },
  }),
});
