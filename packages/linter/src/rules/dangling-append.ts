import { basename } from 'node:path';
import { nearNames } from '../engine/near';
import { defineRule } from '../engine/rule';
import type { Workspace } from '../workspace/workspace';

const nameOf = (stem: string): string => stem.replace(/[_%].*/, '');

/** Against the core of another release most appends dangle, for the one reason that `layer-conf` gives. */
function isForOtherCore({ parts: { own, layers } }: Workspace): boolean {
  const coreNames = layers.flatMap(({ layer }) => layer.coreNames);
  return own.compatible.length > 0 && coreNames.length > 0 && !coreNames.some((name) => own.compatible.includes(name));
}

function cure(append: string, recipes: readonly string[]): string {
  const stems = recipes.map((path) => basename(path, '.bb'));
  const name = nameOf(append);
  const versions = stems.filter((stem) => nameOf(stem) === name);
  if (versions.length > 0) {
    const fitting = versions.includes(name) ? name : `${name}_%`;
    return `there is ${versions.map((stem) => `${stem}.bb`).join(' and ')}, which ${fitting}.bbappend would fit`;
  }
  const [near] = nearNames(name, stems.map(nameOf));
  return near ? `did you mean ${near}?` : 'if another layer has the recipe, use LAYERDEPENDS or BBFILES_DYNAMIC';
}

export const danglingAppend = defineRule({
  name: 'dangling-append',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a bbappend that fits no recipe', severity: 'error' },
    messages: {
      dangling: '{{name}}.bbappend fits no recipe of this layer or its dependencies, so BitBake refuses to build',
    },
  },
  create: (context) => ({
    BBFile({ kind }) {
      const { workspace, filename } = context;
      if (kind !== 'append' || !workspace.complete) return;
      if (isForOtherCore(workspace)) return;
      const { recipeFiles } = workspace;
      if (!recipeFiles.selects(filename) || recipeFiles.recipesOf(filename).length > 0) return;
      const name = basename(filename, '.bbappend');
      context.report({ range: [0, 0], messageId: 'dangling', data: { name }, help: cure(name, recipeFiles.recipes) });
    },
  }),
});
