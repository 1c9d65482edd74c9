import { basename, join } from 'node:path';
import { wordsOf, type Token } from '@bblint/parser';
import { nearNames } from '../engine/near';
import { defineRule } from '../engine/rule';
import type { ClassScope, SearchPath } from '../evaluation/search';
import { EXTENSION_CLASSES } from '../knowledge/extension-classes';

export const unresolvedClass = defineRule({
  name: 'unresolved-class',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow an entry of BBCLASSEXTEND or INHERIT that names no class', severity: 'error' },
    messages: {
      missing: 'no layer has the class {{name}}, so BitBake stops parsing',
      scope: '{{name}} is a {{kind}} class, which {{variable}} cannot name, so BitBake stops parsing',
    },
  },
  keySieve: (key) =>
    (key.base === 'BBCLASSEXTEND' || key.base === 'INHERIT') && !key.flag && key.operation !== 'remove',
  create(context) {
    function classesOn(searchPath: SearchPath, scope: ClassScope): string[] {
      const { files } = context.workspace.parts.sources;
      return searchPath.folders
        .flatMap((root) => searchPath.classFolders(scope).flatMap((folder) => files.list(join(root, folder))))
        .map(({ name }) => basename(name, '.bbclass'));
    }

    function check(word: Token, variable: string): void {
      const isExtension = variable === 'BBCLASSEXTEND';
      const name = isExtension ? word.text.replace(/:.*/, '') : word.text;
      if (word.text.includes('${') || (isExtension && EXTENSION_CLASSES.includes(name))) return;
      const { searchPath, hasAllLayers, kind } = context.semantics.evaluation;
      if (!isExtension && (kind !== 'configuration' || context.sourceCode.tree.kind === 'class')) return;
      const scope = isExtension ? 'recipe' : 'global';
      if (searchPath.class(name, scope) !== undefined) return;
      if (searchPath.class(name, 'any') !== undefined) {
        if (!hasAllLayers) return;
        const data = { name, variable, kind: isExtension ? 'global' : 'recipe' };
        context.report({ node: word, messageId: 'scope', data });
        return;
      }
      const [usual] = isExtension ? nearNames(name, EXTENSION_CLASSES) : [];
      const isMalformed = /[,;]/.test(name);
      if (!hasAllLayers && !isMalformed && usual === undefined) return;
      const near = usual ?? nearNames(name, classesOn(searchPath, scope))[0];
      const guess = near ? `did you mean ${near}?` : 'if another layer has it, name that layer in LAYERDEPENDS';
      const help = isMalformed ? 'separate classes with spaces alone' : guess;
      context.report({ node: word, messageId: 'missing', data: { name }, help });
    }

    return {
      BBAssignment({ key, value }) {
        for (const word of wordsOf(value)) {
          if (word.text.includes('#')) return;
          check(word, key.base);
        }
      },
    };
  },
});
