import { nearNames } from '../engine/near';
import { defineRule } from '../engine/rule';
import { isReadByLayer, mayBeRewritten, sourcesOf } from '../fetch/entries';
import { MISTAKEN_PARAMETERS, PARAMETERS } from '../fetch/parameters';
import { addsUris, isDownload, uriWords, writtenParameters, type Uri } from '../fetch/uri';

const USUAL_ENTRY = /^(?:crate:|gomod:|[^;]*(?:;(?:name|protocol|subdir|patchdir|downloadfilename)=[^;]*)*$)/;

function cureFor(name: string, uri: Uri): string {
  if (!isDownload(uri)) return 'remove it';
  if (name === 'destsuffix') return 'remove it; subdir= chooses the folder for a download';
  return /\.git$/.test(uri.location) ? `to clone, write git://${uri.location};protocol=${uri.scheme}` : 'remove it';
}

export const uriParameter = defineRule({
  name: 'uri-parameter',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a parameter in SRC_URI that nothing reads' },
    fixable: 'code',
    messages: {
      unread: 'nothing reads {{name}}= on a {{scheme}}:// address, so it has no effect',
      proto: 'proto= is an old name, which BitBake warns of whenever it reads this address',
    },
  },
  keySieve: addsUris,
  create: (context) => ({
    BBAssignment(node) {
      for (const word of uriWords(node)) {
        if (USUAL_ENTRY.test(word.text)) continue;
        const written = PARAMETERS.get(word.text.slice(0, word.text.indexOf(':')));
        for (const { name, value, nameRange: range } of writtenParameters(node, word)) {
          if (value === undefined || written?.has(name) || !/^[\w-]+$/.test(name)) continue;
          for (const source of sourcesOf(context, node, word)) {
            const { scheme, parameters } = source.uri;
            const known = PARAMETERS.get(scheme);
            if (!known || known.has(name) || !parameters.has(name)) continue;
            if (mayBeRewritten(source) || isReadByLayer(context, source, name)) continue;
            if (name === 'proto' && !parameters.has('protocol')) {
              context.report({ range, messageId: 'proto', help: 'write protocol=', fix: { range, text: 'protocol' } });
              continue;
            }
            const isOfAnother = [...PARAMETERS.values()].some((names) => names.has(name));
            const meant = isOfAnother ? undefined : (MISTAKEN_PARAMETERS.get(name) ?? nearNames(name, known)[0]);
            // A class that was not read may have a parameter of its own.
            if (meant === undefined && !isOfAnother && !source.evaluation.complete) continue;
            const isCure = meant !== undefined && !parameters.has(meant);
            context.report({
              range,
              messageId: 'unread',
              data: { name, scheme },
              help: isCure ? `did you mean ${meant}=?` : cureFor(name, source.uri),
              unsafeFix: isCure ? { range, text: meant } : undefined,
            });
          }
        }
      }
    },
  }),
});
