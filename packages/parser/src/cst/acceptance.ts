import { firstReleaseWith, type Feature, type Release } from '../language/releases';
import { trailingCommentError } from './diagnose';
import type { BBDirective, BBKey, BBStatement, ParseError, Token } from './nodes';
import type { Reader } from './statements';

const KEYWORD_FEATURES: ReadonlyMap<string, Feature> = new Map([
  ['include_all', 'includeAll'],
  ['inherit_defer', 'inheritDefer'],
  ['addpylib', 'addpylib'],
  ['addfragments', 'addfragments'],
]);

const INCLUDABLE = /\.(?:inc|conf|bb|bbclass)$|\$\{/;
const OLD_OPERATION = /_(append|prepend|remove)/;

function tooNew(what: string, feature: Feature, at: Pick<Token, 'range'>, release: Release): ParseError | undefined {
  if (release.has[feature]) return undefined;
  const message = `${what} needs ${firstReleaseWith(feature)} or later, and this is ${release.name}`;
  return { cause: 'not-in-release', message, range: at.range };
}

/** Whether a release takes the overrides of a name as they are written. */
export function isWellSpelled(name: string, { has }: Release): boolean {
  return (has.colonOverrides || !name.includes(':')) && (has.underscoreOverrides || !OLD_OPERATION.test(name));
}

function checkSpelling({ text, range }: Token, release: Release): ParseError | undefined {
  if (isWellSpelled(text, release)) return undefined;
  if (!release.has.colonOverrides && text.includes(':')) {
    const message = `${release.name} does not accept a colon in a name`;
    return { cause: 'override-spelling', message, help: `write ${text.replaceAll(':', '_')}`, range };
  }
  const match = OLD_OPERATION.exec(text);
  if (match === null) return undefined;
  return {
    cause: 'override-spelling',
    message: `${release.name} refuses any name with "${match[0]}" in it, as the old override syntax`,
    help: `write ":${match[1] ?? ''}", or choose another name`,
    range: [range[0] + match.index, range[0] + match.index + match[0].length],
  };
}

function checkKey(key: BBKey, isSet: boolean, release: Release): ParseError | undefined {
  const { flag } = key;
  if (flag?.text.includes('/')) return tooNew('a slash in a flag', 'slashInFlags', flag, release);
  if (flag?.text.includes('@')) return tooNew('"@" in a flag', 'atSignInFlags', flag, release);
  return (isSet && flag === undefined) || !release.has.colonOverrides ? checkSpelling(key, release) : undefined;
}

function checkPlace({ type, keyword, words }: BBDirective, reader: Reader): ParseError | undefined {
  const { text, range } = keyword;
  if (type === 'BBAddPyLib' || type === 'BBAddFragments') {
    const [least, wanted] = type === 'BBAddPyLib' ? [2, 'a folder and a package'] : [3, 'a folder and its variables'];
    if (words.length < least) return { cause: 'unrecognised', message: `${text} takes ${wanted}`, range };
    if (type === 'BBAddFragments' || reader.isConf) return undefined;
    return { cause: 'only-in-conf', message: `${text} is only valid in configuration`, range };
  }
  if (type === 'BBInclude' || !reader.isConf) return undefined;
  const help = type === 'BBInherit' ? 'write INHERIT += "..." instead' : 'move it to a class';
  return { cause: 'not-in-conf', message: `${text} is not valid in a .conf file`, help, range };
}

/** BitBake knows no comments after a directive: it takes each word for a file, and refuses a name of no known kind. */
function checkFileNames(node: BBDirective): ParseError | undefined {
  if (node.type !== 'BBInclude' && node.type !== 'BBInherit') return undefined;
  const comment = node.words.find(({ text }) => text.startsWith('#'));
  if (comment) return trailingCommentError([comment.range[0], node.argument.range[1]]);
  const stray = node.type === 'BBInclude' && node.words.find(({ text }) => !INCLUDABLE.test(text));
  if (!stray) return undefined;
  const message = `${node.keyword.text} takes only files that end in .inc, .conf, .bb or .bbclass`;
  return { cause: 'unrecognised', message, range: stray.range };
}

function checkDirective(node: BBDirective, reader: Reader): ParseError | undefined {
  const { release } = reader;
  const feature = KEYWORD_FEATURES.get(node.keyword.text);
  return (
    checkPlace(node, reader) ??
    checkFileNames(node) ??
    (release && feature && tooNew(node.keyword.text, feature, node.keyword, release))
  );
}

/** Why the release's BitBake, in this kind of file, refuses a statement that is well formed. */
export function checkAcceptance(node: BBStatement, reader: Reader): ParseError | undefined {
  const { release } = reader;
  if (node.type === 'BBAssignment') return release && checkKey(node.key, true, release);
  if ('keyword' in node) return checkDirective(node, reader);
  if ((node.type === 'BBExport' || node.type === 'BBUnset') && node.key.text.includes(':')) {
    const message = `${node.type === 'BBExport' ? 'export without a value' : 'unset'} takes no name with an override`;
    return { cause: 'unrecognised', message, range: node.key.range };
  }
  if (release === undefined) return undefined;
  switch (node.type) {
    case 'BBExport':
      return checkKey(node.key, false, release);
    case 'BBFunction':
      return node.key && checkKey(node.key, true, release);
    case 'BBDef':
      return checkSpelling(node.name, release);
    case 'BBUnset': {
      const { flag } = node.key;
      if (flag?.text.length === 1 && release.has.unsetNeedsLongFlag) {
        const message = `${release.name} cannot unset a flag whose name is one character long`;
        return { cause: 'not-in-release', message, range: flag.range };
      }
      return tooNew('unset', 'unset', node, release) ?? checkKey(node.key, false, release);
    }
    default:
      return undefined;
  }
}
