import { defineRule } from '../engine/rule';
import { ownSources, runsTask, sourcesToPin, surelyLacks, type Source } from '../fetch/entries';
import { CHECKSUM_LENGTHS } from '../fetch/parameters';

const DOWNLOAD = /^(?:https?|ftps?|sftp|s3):/;

function flagOf({ uri }: Source, kind: string): string {
  const name = uri.parameters.get('name');
  return name === undefined ? kind : `${name}.${kind}`;
}

function lacksChecksum(source: Source): boolean {
  const { uri, datastore, evaluation } = source;
  const kinds = [...CHECKSUM_LENGTHS.keys()];
  const flags = kinds.map((kind) => flagOf(source, kind));
  return (
    uri.isKnown &&
    flags.every((flag) => !datastore.rawFlag('SRC_URI', flag)) &&
    [...kinds, ...flags].every((name) => !uri.parameters.has(name)) &&
    (datastore.text('BB_STRICT_CHECKSUM') ?? '1') === '1' &&
    runsTask(evaluation, 'do_fetch') &&
    flags.every((flag) => evaluation.pythonWritesTo('SRC_URI', flag).length === 0)
  );
}

export const srcUriChecksum = defineRule({
  name: 'src-uri-checksum',
  meta: {
    type: 'problem',
    docs: { description: 'Require a well-formed checksum for each download', severity: 'error' },
    fixable: 'code',
    messages: {
      missing: '{{location}} has no checksum, so do_fetch fails',
      malformed:
        'a {{kind}} is {{length}} hexadecimal digits in lower case, so this one never matches and do_fetch fails',
    },
  },
  create: (context) => ({
    BBAssignment({ key, value, operator }) {
      if (key.text !== 'SRC_URI' || !key.flag || /[+.]/.test(operator.text)) return;
      const kind = key.flag.text.slice(key.flag.text.lastIndexOf('.') + 1);
      const length = CHECKSUM_LENGTHS.get(kind);
      const isSum = (text: string): boolean => text.length === length && /^[0-9a-f]+$/.test(text);
      if (length === undefined || value.text === '' || value.expansions.length > 0 || isSum(value.text)) return;
      const flag = key.flag.text;
      const prefix = flag.slice(0, -kind.length - 1);
      const isChecked = context.semantics.evaluations.some(({ datastore, kind: how }) => {
        const sources = datastore.text('SRC_URI') ?? '';
        const isUsed =
          how !== 'recipe' ||
          (prefix ? sources.includes(prefix) : !/^\s*(?:(?:git\w*|file|svn):\S*\s*)*$/.test(sources));
        return isUsed && datastore.rawFlag('SRC_URI', flag) === value.text;
      });
      if (!isChecked) return;
      const text = value.text.trim().toLowerCase();
      const [other] = [...CHECKSUM_LENGTHS].find(([name, digits]) => name !== kind && digits === text.length) ?? [];
      context.report({
        node: value,
        messageId: 'malformed',
        data: { kind, length },
        help: other ? `it has the length of a ${other}` : `write what ${kind} prints for the file`,
        fix: isSum(text) ? { range: value.range, text } : undefined,
      });
    },
    'BBFile:exit'() {
      const { text } = context.sourceCode;
      if (text.includes('SRC_URI[sha256sum]') && !text.includes(';name=')) return;
      // Expanding what includes and classes add is only worth it in a recipe that pins nothing.
      const isPinned = text.includes('SRCREV') || text.includes('SRC_URI[');
      for (const source of (isPinned ? ownSources : sourcesToPin)(context, DOWNLOAD)) {
        if (!surelyLacks(context, source, lacksChecksum)) continue;
        const help = `set SRC_URI[${flagOf(source, 'sha256sum')}]`;
        context.report({ range: source.range, messageId: 'missing', data: { location: source.uri.location }, help });
      }
    },
  }),
});
