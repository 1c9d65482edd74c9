import type { Release } from '@bblint/parser';
import type { TaskStep } from './record';

/** Each task, with those that it runs after. These may name tasks that do not exist, which BitBake passes over. */
export function taskGraph(steps: readonly TaskStep[], release: Release): Map<string, string[]> {
  const tasks = new Set<string>();
  const deleted = new Set<string>();
  const dependencies = new Map<string, Set<string>>();
  const dependenciesOf = (task: string): Set<string> => {
    const set = dependencies.get(task) ?? new Set<string>();
    dependencies.set(task, set);
    return set;
  };
  for (const step of steps) {
    for (const task of step.tasks) {
      if (step.node.type === 'BBAddTask') {
        tasks.add(task);
        for (const earlier of step.after) dependenciesOf(task).add(earlier);
        for (const later of step.before) dependenciesOf(later).add(task);
      } else if (release.has.immediateDeltask) {
        tasks.delete(task);
        dependencies.delete(task);
        for (const other of tasks) dependencies.get(other)?.delete(task);
      } else deleted.add(task);
    }
  }
  return new Map([...tasks].filter((task) => !deleted.has(task)).map((task) => [task, [...dependenciesOf(task)]]));
}
