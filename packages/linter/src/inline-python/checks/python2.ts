import { checkPythonSyntax, type Release } from '@bblint/parser';
import { wholeOf } from '../scan/calls';
import { mayBind, type PythonCode, type PythonFault } from './code';

export type Python2Fault = PythonFault<'syntax' | 'name'>;

/** What Python 3 has in place of each name that it dropped. */
const SUCCESSORS = new Map(
  Object.entries({
    has_key: 'the "in" operator',
    iteritems: 'items',
    iterkeys: 'keys',
    itervalues: 'values',
    basestring: 'str',
    execfile: 'exec',
    file: 'open',
    long: 'int',
    raw_input: 'input',
    unichr: 'chr',
    unicode: 'str',
    xrange: 'range',
    __builtin__: 'builtins',
    commands: 'subprocess',
    ConfigParser: 'configparser',
    cPickle: 'pickle',
    cStringIO: 'io',
    httplib: 'http.client',
    Queue: 'queue',
    StringIO: 'io',
    urllib2: 'urllib.request',
    urlparse: 'urllib.parse',
    xmlrpclib: 'xmlrpc.client',
  }),
);

const METHOD = /\.(has_key(?=\()|iter(?:items|keys|values)(?=\(\)))/;
const BUILTIN = /(?<![\w.])((?:execfile|file|long|raw_input|unichr|unicode|xrange)(?=\()|basestring\b)/;
const MODULE =
  /^[ \t]*(?:from|import(?: +[\w.]+ *,){0,20}) *\b(__builtin__|commands|ConfigParser|cPickle|c?StringIO|httplib|Queue|urllib2|urlparse|xmlrpclib)\b/;
const OLD_NAME = new RegExp([METHOD, BUILTIN, MODULE].map(({ source }) => source).join('|'), 'gm');
const HINT =
  /has_key|\.iter[ikv]|\b(?:file|long)\(|execfile|raw_input|unic|xrange|basestring|import.*(?:__builtin__|commands|ConfigParser|cPickle|StringIO|httplib|Queue|urllib2|urlparse|xmlrpclib)|from \w+ import/;

/** Code that is written for both Pythons. */
const ADAPTS = /except\b.*(?:Import|ModuleNotFound|Name|Attribute)Error|version_info|except *:\s*(?:import|from)\b/;

/** The spelling that both Pythons accept, where one is certain. */
function modernSpelling(construct: string, text: string, after: string): string | undefined {
  if (text === '<>') return '!=';
  if (/^0[0-7]+$/.test(text)) return `0o${text.slice(1)}`;
  if (text === ',' && construct.endsWith('except')) return after === ' ' ? ' as' : ' as ';
  return undefined;
}

function oldNames(text: string, isDefined: (name: string) => boolean): Python2Fault[] {
  if (!HINT.test(text) || ADAPTS.test(text)) return [];
  const { blanked } = wholeOf(text);
  return [...blanked.matchAll(OLD_NAME)].flatMap(({ 0: whole, 1: method, 2: builtin, 3: module, index }) => {
    const name = method ?? builtin ?? module ?? '';
    if (method && blanked.includes(`def ${method}(`)) return [];
    const isRebound = name === 'basestring' ? /\bbasestring *=/.test(blanked) : mayBind(blanked, name);
    if (builtin && (isRebound || isDefined(name))) return [];
    const end = index + whole.length;
    return {
      id: 'name' as const,
      start: end - name.length,
      end,
      data: { name },
      help: `use ${SUCCESSORS.get(name) ?? ''}`,
    };
  });
}

/** What only Python 2 runs, in a release with Python 3. `isDefined` knows the metadata's own functions. */
export function python2Faults(
  { text, form }: PythonCode,
  release: Release,
  isDefined: (name: string) => boolean,
): Python2Fault[] {
  if (!release.has.python3) return [];
  const syntax = checkPythonSyntax(text, form, release)
    .filter(({ kind }) => kind === 'python2')
    .map(({ message, start, end }): Python2Fault => ({
      id: 'syntax',
      start,
      end,
      data: { construct: message },
      replacement: modernSpelling(message, text.slice(start, end), text.charAt(end)),
    }));
  return [...syntax, ...oldNames(text, isDefined)];
}
