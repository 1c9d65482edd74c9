import { fileKindOf, taskName } from '@bblint/parser';
import type { SourceFile } from './sources';
import type { Workspace } from './workspace';

/**
 * The files that hold a text, among the own layer's files and the other layers' classes: what any recipe of the layer
 * might come to read. This opens many files, so it is for confirming a finding, not for looking for one.
 */
export function* filesHolding({ parts }: Workspace, text: string): Generator<SourceFile> {
  const { own, layers, sources, contentsOf } = parts;
  for (const layer of new Set([own, ...layers.map((found) => found.layer)])) {
    for (const path of contentsOf(layer).paths) {
      if (layer !== own && fileKindOf(path) !== 'class') continue;
      if (sources.files.content(path).text.includes(text)) yield sources.get(path);
    }
  }
}

function adds({ tree, text }: SourceFile, task: string): boolean {
  const byPython = text.includes('build.addtask') && new RegExp(`['"](?:do_)?${task.slice(3).replace(/\W/g, '.')}['"]`);
  return (
    (byPython && byPython.test(text)) ||
    tree.body.some((node) => node.type === 'BBAddTask' && node.tasks.some((word) => taskName(word.text) === task))
  );
}

/** Whether one of those files adds a task, by `addtask` or from Python. */
export function isAddedSomewhere(workspace: Workspace, task: string): boolean {
  for (const file of filesHolding(workspace, task.slice('do_'.length))) if (adds(file, task)) return true;
  return false;
}
