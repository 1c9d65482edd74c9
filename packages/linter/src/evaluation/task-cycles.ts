import { USUAL_TASK_ORDER } from '../knowledge/task-order';
import type { Evaluation } from './evaluation';
import type { TaskStep } from './record';

export interface TaskCycle {
  /** Each task runs after the next, and the last is the first again. */
  readonly tasks: readonly string[];
  /** The `addtask` statements that make it, in the order in which they ran. */
  readonly steps: readonly TaskStep[];
}

type Graph = ReadonlyMap<string, readonly string[]>;

/** The recipe's tasks, with the usual ones in their order where OE-Core was not read. */
function graphOf(evaluation: Evaluation, steps: readonly TaskStep[]): Graph {
  if (evaluation.tasks.has('do_fetch')) return evaluation.tasks;
  const deleted = new Set(steps.flatMap(({ node, tasks }) => (node.type === 'BBDelTask' ? tasks : [])));
  const graph = new Map(evaluation.tasks);
  USUAL_TASK_ORDER.forEach((task, at) => {
    if (deleted.has(task)) return;
    const placed = steps.flatMap(({ tasks, before }) => (before.includes(task) ? tasks : []));
    graph.set(task, [...(graph.get(task) ?? placed), ...USUAL_TASK_ORDER.slice(Math.max(0, at - 1), at)]);
  });
  return graph;
}

/** The shortest way from a task, through those that it runs after, back to itself. */
function wayBack(graph: Graph, start: string): string[] | undefined {
  const cameFrom = new Map<string, string>();
  const pending = [start];
  for (const task of pending) {
    for (const earlier of graph.get(task) ?? []) {
      if (earlier === task) continue;
      if (earlier === start) {
        const way = [start];
        for (let at = task; at !== start; at = cameFrom.get(at) ?? start) way.push(at);
        return [start, ...way.reverse()];
      }
      if (cameFrom.has(earlier)) continue;
      cameFrom.set(earlier, task);
      pending.push(earlier);
    }
  }
  return undefined;
}

/** Takes away every task that can run, which leaves the cycles and what waits for them. */
function stuckTasks(graph: Graph): Set<string> {
  const waitsFor = new Map<string, number>();
  const followers = new Map([...graph.keys()].map((task) => [task, [] as string[]]));
  for (const [task, earlier] of graph) {
    waitsFor.set(task, earlier.filter((other) => other !== task && followers.get(other)?.push(task)).length);
  }
  const ready = [...graph.keys()].filter((task) => waitsFor.get(task) === 0);
  for (const task of ready) {
    waitsFor.delete(task);
    for (const follower of followers.get(task) ?? []) {
      const left = (waitsFor.get(follower) ?? 0) - 1;
      waitsFor.set(follower, left);
      if (left === 0) ready.push(follower);
    }
  }
  return new Set(waitsFor.keys());
}

function links({ tasks, after, before }: TaskStep, nextOf: ReadonlyMap<string, string | undefined>): boolean {
  return (
    tasks.some((task) => after.includes(nextOf.get(task) ?? '')) ||
    before.some((later) => tasks.includes(nextOf.get(later) ?? ''))
  );
}

const MOST_SEARCHES = 200;

/** Cycles that have no task in common. A task that waits for itself makes none: BitBake drops that ordering. */
export function taskCycles(evaluation: Evaluation): TaskCycle[] {
  const steps = evaluation.record.all((record) => record.taskSteps);
  const graph = graphOf(evaluation, steps);
  const taken = new Set<string>();
  const cycles: TaskCycle[] = [];
  for (const start of [...stuckTasks(graph)].slice(0, MOST_SEARCHES)) {
    const tasks = taken.has(start) ? undefined : wayBack(graph, start);
    if (tasks === undefined || tasks.some((task) => taken.has(task))) continue;
    for (const task of tasks) taken.add(task);
    const nextOf = new Map(tasks.slice(0, -1).map((task, at) => [task, tasks[at + 1]]));
    cycles.push({ tasks, steps: steps.filter((step) => links(step, nextOf)) });
  }
  return cycles;
}
