import { basename, dirname, extname, join, relative } from 'node:path';
import { nearNames } from '../engine/near';
import { defineRule, type RuleContext } from '../engine/rule';
import { sourcesOf, surelyLacks, type Source } from '../fetch/entries';
import { findLocalFile, localName, searchFolders } from '../fetch/local-files';
import { addsUris, mayHaveScheme, uriWords } from '../fetch/uri';

/** BPN is PN without MLPREFIX, which nativesdk sets in Python. */
const SEARCH_VARIABLES = ['FILESPATH', 'FILESEXTRAPATHS', 'MLPREFIX'];

/** Most files lie in a folder that the path of the recipe or include gives away, and are found without an evaluation. */
function isInUsualPlace({ filename, sourceCode, workspace }: RuleContext, entry: string): boolean {
  const name = /^file:\/\/([^;$]+)(?:;|$)/.exec(entry)?.[1];
  const { kind } = sourceCode.tree;
  if (name === undefined || kind === 'append') return false;
  const { files } = workspace.parts.sources;
  const here = dirname(filename);
  const stem = basename(filename, extname(filename));
  const recipe = stem.replace(/_.*/, '');
  const usual = ['files', recipe, stem.replace('_', '-'), kind === 'include' ? basename(here) : recipe];
  return files.list(here).some((folder) => {
    if (!usual.includes(folder.name)) return false;
    const path = `${here}/${folder.name}`;
    return name.includes('/')
      ? files.kind(`${path}/${name}`) !== undefined
      : files.list(path).some((file) => file.name === name);
  });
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
  keySieve: addsUris,
  create: (context) => ({
    BBAssignment(node) {
      for (const word of uriWords(node)) {
        if (!mayHaveScheme(word, 'file')) continue;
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
