import { walkPython, type Python } from '@bblint/parser';
import { raise } from '../runtime/exceptions';
import type { Value } from '../runtime/values';

/** A name bound by `from m import x` is looked up when it is used, so that an unused import cannot be unknown. */
export type Binding = Value | (() => Value);

export class Scope {
  readonly bindings = new Map<string, Binding>();
  /** What the function has returned. */
  result: Value = null;
  /** What the generator has yielded. */
  yielded: Value[] | undefined;
  /** The error that a bare `raise` throws again. */
  handling: Error | undefined;

  constructor(
    /** The enclosing scope or, for the outermost, what finds or refuses every other name. */
    readonly outer: Scope | ((name: string) => Value),
    readonly kind: 'function' | 'comprehension' | 'class' | 'module',
    /** The names that a function binds, which hide outer names even before they are bound. */
    readonly locals?: ReadonlySet<string>,
    /** The names that a function declares `nonlocal`. */
    readonly shared?: ReadonlySet<string>,
  ) {}

  get(name: string): Value {
    const binding = this.bindings.get(name);
    if (binding !== undefined) return typeof binding === 'function' ? binding() : binding;
    if (this.locals?.has(name)) raise('UnboundLocalError', `'${name}' is used before it is assigned`);
    return this.outer instanceof Scope ? this.outer.get(name) : this.outer(name);
  }

  set(name: string, binding: Binding): void {
    if (this.shared?.has(name)) this.#owner(name).bindings.set(name, binding);
    else this.bindings.set(name, binding);
  }

  #owner(name: string): Scope {
    if (this.locals?.has(name)) return this;
    return this.outer instanceof Scope
      ? this.outer.#owner(name)
      : raise('SyntaxError', `no binding for nonlocal '${name}'`);
  }

  /** The nearest scope that is not of the given kind. */
  beyond(kind: Scope['kind']): Scope {
    return this.kind === kind && this.outer instanceof Scope ? this.outer.beyond(kind) : this;
  }
}

export function importedAs({ name, alias }: Python.Imported): string {
  return alias ?? name.replace(/\..*/, '');
}

function targetNames(target: Python.Expression | undefined): string[] {
  if (target?.kind === 'name') return [target.name];
  if (target?.kind === 'starred') return targetNames(target.value);
  return target?.kind === 'tuple' || target?.kind === 'list' ? target.items.flatMap(targetNames) : [];
}

function namesBoundBy(node: Python.AnyNode): readonly string[] {
  switch (node.kind) {
    case 'assign':
    case 'delete':
      return node.targets.flatMap(targetNames);
    case 'update':
    case 'for':
      return targetNames(node.target);
    case 'with':
      return node.items.flatMap(({ target }) => targetNames(target));
    case 'try':
      return node.handlers.flatMap(({ name }) => name ?? []);
    case 'import':
      return node.names.map(importedAs);
    case 'def':
    case 'class':
    case 'named':
      return [node.name];
    default:
      return [];
  }
}

/** What a block does to its own scope. */
export function surveyBlock(block: Python.Block): { locals: Set<string>; shared: Set<string>; yields: boolean } {
  const survey = { locals: new Set<string>(), shared: new Set<string>(), yields: false };
  walkPython(block, (node) => {
    for (const name of namesBoundBy(node)) survey.locals.add(name);
    if (node.kind === 'scope') for (const name of node.names) survey.shared.add(name);
    survey.yields ||= node.kind === 'yield';
    return node.kind !== 'def' && node.kind !== 'class' && node.kind !== 'lambda';
  });
  for (const name of survey.shared) survey.locals.delete(name);
  return survey;
}
