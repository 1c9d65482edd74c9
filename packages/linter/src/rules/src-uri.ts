import type { BBAssignment, Release, Word } from '@bblint/parser';
import { hasHole } from '../datastore/unknown';
import { nearNames } from '../engine/near';
import { defineRule, type Report } from '../engine/rule';
import { entriesOf, isReadByLayer, mayBeRewritten } from '../fetch/entries';
import { addsUris, parseUri, uriWords, writtenParameters } from '../fetch/uri';

const SCHEMES = ['file', 'http', 'https', 'git', 'gitsm', 'ftp', 'ftps', 'sftp', 'crate'];
const USUAL_ENTRY = /^(?:(?:file|https?|git|gitsm|crate|gomod):\/\/|\$\{\w+\})[^;*]*(?:;[\w.]+=[^;=,]*)*$/;

const MESSAGES = {
  address: '"{{entry}}" is not an address, so BitBake stops parsing',
  scheme: 'no fetcher knows {{scheme}}://, so BitBake stops parsing',
  wildcard: 'this release takes no wildcard in file://, so BitBake stops parsing',
  empty: 'this release takes no empty parameter, so BitBake stops parsing',
  valueless: 'the parameter {{name}} has no value, so {{effect}}',
  equals: "this release takes no = in a parameter's value, so BitBake stops parsing",
  names: 'this release takes one name for each address, so BitBake stops parsing',
};

type Fault = Report<keyof typeof MESSAGES>;

function* addressFaults(word: Word, { has }: Release): Generator<Fault> {
  const uri = parseUri(word.text);
  if (uri === undefined) {
    // Where an expansion is involved it may supply the scheme.
    if (/^[^;]*[${]/.test(word.text) || (has.lenientUris && word.text.startsWith('file:'))) return;
    const help = word.text.startsWith(';') ? 'remove the space before it' : 'start it with a scheme, such as file://';
    yield { node: word, messageId: 'address', data: { entry: word.text }, help };
    return;
  }
  const scheme = has.lenientUris ? uri.scheme.toLowerCase() : uri.scheme;
  const transport = /^git\+(\w+)$/.exec(scheme)?.[1];
  const [near] = SCHEMES.includes(scheme) ? [] : nearNames(scheme, SCHEMES);
  if (transport ?? near) {
    const help = transport ? `write git:// and add ;protocol=${transport}` : `did you mean ${near ?? ''}://?`;
    yield { node: word, messageId: 'scheme', data: { scheme }, help };
  } else if (scheme === 'file' && /^[^$]*\*/.test(uri.location) && !has.fileWildcards) {
    yield { node: word, messageId: 'wildcard', help: 'name each file, or the folder that holds them' };
  }
}

function* parameterFaults(node: BBAssignment, word: Word, { has }: Release): Generator<Fault> {
  for (const { name, value, range } of writtenParameters(node, word)) {
    if (name.includes('$')) continue;
    if (value === undefined && name === '') {
      if (!has.emptyUriParameters) yield { node: word, messageId: 'empty', help: 'remove the spare semicolon' };
    } else if (value === undefined) {
      const effect = has.lenientUris ? 'it does nothing' : 'BitBake stops parsing';
      yield { range, messageId: 'valueless', data: { name, effect }, help: 'write ;NAME=VALUE' };
    } else if (value.includes('=') && !has.equalsInUriParameters) {
      yield { range, messageId: 'equals', help: 'put a semicolon between two parameters' };
    } else if (name === 'name' && value.includes(',') && !has.severalGitNames) {
      yield { range, messageId: 'names', help: 'write the address once for each name' };
    }
  }
}

export const srcUri = defineRule({
  name: 'src-uri',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow an entry of SRC_URI that the fetcher cannot read', severity: 'error' },
    messages: MESSAGES,
  },
  keySieve: addsUris,
  create: (context) => ({
    BBAssignment(node) {
      for (const word of uriWords(node)) {
        if (USUAL_ENTRY.test(word.text)) continue;
        // The words of a comment are comment-in-value's to report.
        if (word.text.startsWith('#')) return;
        const { release, workspace } = context;
        const faults = [...addressFaults(word, release), ...parameterFaults(node, word, release)].filter(
          ({ messageId }) => !workspace.parts.detected.guessed || /address|scheme/.test(messageId),
        );
        if (faults.length === 0) continue;
        const scheme = parseUri(word.text)?.scheme ?? '';
        const entries = entriesOf(context, node, word).filter(
          (entry) => !hasHole(entry.text.charAt(0)) && !mayBeRewritten(entry),
        );
        for (const fault of faults) {
          if (entries.some((entry) => fault.messageId !== 'scheme' || !isReadByLayer(context, entry, scheme)))
            context.report(fault);
        }
      }
    },
  }),
});
