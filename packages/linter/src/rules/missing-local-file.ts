import { basename, dirname, join, relative } from 'node:path';
import { nearNames } from '../engine/near';
import { defineRule, type RuleContext } from '../engine/rule';
import { sourcesOf, surelyLacks, type Source } from '../fetch/entries';
import { findLocalFile, localName, searchFolders } from '../fetch/local-files';
import { uriWords } from '../fetch/uri';

/** BPN is PN without MLPREFIX, which nativesdk sets in Python. */
const SEARCH_VARIABLES = ['FILESPATH', 'FILESEXTRAPATHS', 'MLPREFIX'];

/** Most files lie in one of two folders, where they are found without an evaluation. */
function isInUsualPlace({ filename, sourceCode, workspace }: RuleContext, entry: string): boolean {
  const name = /^file:\/\/([^;$]+)(?:;|$)/.exec(entry)?.[1];
  if (name === undefined || sourceCode.tree.kind === 'append') return false;
  const recipe = basename(filename).replace(/_.*|\.\w+$/, '');
  return [recipe, 'files'].some((folder) => workspace.parts.sources.files.has(`${dirname(filename)}/${folder}`, name));
}

function isMissing({ workspace }: RuleContext, source: Source): boolean {
  const [name, folders] = [localName(source), searchFolders(source)];
  return (
    name !== undefined &&
    folders !== undefined &&
    findLocalFile(workspace.parts.sources.files, folders, name) === undefined &&
    SEARCH_VARIABLES.every((variable) => source.evaluation.pythonWritesTo(variable).length === 0)
  );
}

function cureFor({ filename, workspace }: RuleContext, source: Source, name: string): string {
  const { files } = workspace.parts.sources;
  const here = dirname(filename);
  const stray = findLocalFile(files, [here], name);
  if (stray !== undefined) {
    const folder = join('${THISDIR}', relative(here, stray.slice(0, -name.length)));
    return `it is in ${folder}: move it, or write FILESEXTRAPATHS${source.datastore.separator}prepend := "${folder}:"`;
  }
  const [near] = nearNames(
    name,
    searchFolders(source)?.flatMap((folder) => files.list(folder).map((entry) => entry.name)) ?? [],
  );
  return near ? `did you mean ${near}?` : 'add the file, or remove the entry';
}

export const missingLocalFile = defineRule({
  name: 'missing-local-file',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a file:// entry that is nowhere along FILESPATH', severity: 'error' },
    messages: { missing: 'there is no {{name}} along the FILESPATH of {{recipe}}, so {{effect}}' },
  },
  create: (context) => ({
    BBAssignment(node) {
      for (const word of uriWords(node)) {
        if (!/^(?:file:|\$\{(?!\w+_MIRROR))/.test(word.text)) continue;
        if (!context.workspace.complete || isInUsualPlace(context, word.text)) continue;
        for (const source of sourcesOf(context, node, word)) {
          const name = localName(source);
          if (name === undefined || !surelyLacks(context, source, (one) => isMissing(context, one))) continue;
          const effect = context.release.has.missingFileStopsParsing ? 'BitBake stops parsing' : 'do_fetch fails';
          const data = { name, recipe: basename(source.evaluation.path), effect };
          context.report({ node: word, messageId: 'missing', data, help: cureFor(context, source, name) });
        }
      }
    },
  }),
});
