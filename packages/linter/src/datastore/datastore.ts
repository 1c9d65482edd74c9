import { countWhile, splitWords } from '@bblint/parser';
import { ExpansionFailure } from '../inline-python/host';
import { LimitExceeded } from './limits';
import type { Variant } from './names';
import { outcomesOf } from './outcomes';
import type { Resolver } from './resolver';
import { hasHole, hole, reasonIn, showHoles } from './unknown';
import { itemsOf, type Write } from './writes';

/** A value is known, unknown with a reason, or an error. `partial` has an ellipsis for each unknown part. */
export type Value =
  | { readonly value: string }
  | { readonly unknown: string; readonly partial?: string }
  | { readonly error: string; readonly limit?: true };

/**
 * Final values and their history. Nothing here throws, and a name may be given in either spelling that the release
 * accepts. Methods that return text put a hole (see `unknown.ts`) where a part is not known.
 */
export class Datastore {
  private lastHistory: { readonly last?: Write | undefined; readonly writes: readonly Write[] } = { writes: [] };

  constructor(private readonly resolver: Resolver) {}

  private normal(name: string): string {
    return this.resolver.variables.names.normal(name);
  }

  private attempt<Result>(read: () => Result, fallback: (failure: ExpansionFailure) => Result): Result {
    try {
      return read();
    } catch (error) {
      if (error instanceof ExpansionFailure) return fallback(error);
      throw error;
    }
  }

  private orHole<Result>(read: () => Result): Result | string {
    return this.attempt<Result | string>(read, () => hole('cannot be expanded'));
  }

  private describe(read: () => string | undefined): Value | undefined {
    return this.attempt<Value | undefined>(
      () => {
        const text = read();
        if (text === undefined) return undefined;
        const reason = reasonIn(text);
        return reason === undefined ? { value: text } : { unknown: reason, partial: showHoles(text) };
      },
      (failure) =>
        failure instanceof LimitExceeded ? { error: failure.message, limit: true } : { error: failure.message },
    );
  }

  /** `:` or `_`: what joins a name and an override in this release. */
  get separator(): ':' | '_' {
    return this.resolver.variables.names.separator;
  }

  /** Whether a variable that no file sets is known to be unset. */
  get closed(): boolean {
    return this.resolver.world.closed;
  }

  /** `undefined` only where the variable is known to be unset. */
  value(name: string): Value | undefined {
    const value = this.describe(() => this.resolver.get(this.normal(name)));
    return (
      value ??
      (this.resolver.world.closed
        ? undefined
        : { unknown: 'is set by no file that was read, and the configuration may set it' })
    );
  }

  flagValue(name: string, flag: string): Value | undefined {
    const raw = this.rawFlag(name, flag);
    return raw === undefined ? undefined : this.describe(() => this.resolver.expand(raw));
  }

  /** The expanded value, or `undefined` if no file that was read gives one. */
  text(name: string): string | undefined {
    return this.orHole(() => this.resolver.get(this.normal(name)));
  }

  /** The expanded value if all of it is known. */
  known(name: string): string | undefined {
    const text = this.text(name);
    return text === undefined || hasHole(text) ? undefined : text;
  }

  /** The value before expansion and `remove`, with the variant chosen and appends and prepends applied. */
  raw(name: string): string | undefined {
    return this.orHole(() => this.resolver.unexpanded(this.normal(name))?.text);
  }

  rawFlag(name: string, flag: string): string | undefined {
    return this.resolver.flag(this.normal(name), flag);
  }

  flag(name: string, flag: string): string | undefined {
    const raw = this.rawFlag(name, flag);
    return raw === undefined ? undefined : this.expand(raw);
  }

  flagNames(name: string): string[] {
    return [...(this.resolver.slot(this.normal(name))?.flags?.keys() ?? [])];
  }

  expand(text: string): string {
    return text.includes('${') ? this.orHole(() => this.resolver.expand(text)) : text;
  }

  /** Every text that this one may expand to: through each variant of a reference and each branch of inline Python. */
  outcomes(text: string): readonly string[] {
    return this.attempt(
      () => outcomesOf(text, this.resolver),
      () => [hole('cannot be expanded')],
    );
  }

  /** Every word that a list may hold under some configuration. An unknown word has a hole in it. */
  possibleWords(name: string): Set<string> {
    const writes = [this.content(name), ...this.operations(name).filter((write) => write.operation !== 'remove')];
    const own = writes.flatMap((write) => (write ? this.wordsIn(write.value) : []));
    const variants = this.variants(name).flatMap((variant) => [...this.possibleWords(variant.name)]);
    return new Set([...own, ...variants, ...splitWords(this.text(name) ?? '')]);
  }

  /** Every word that a text may expand to. */
  wordsIn(text: string): string[] {
    return this.attempt(
      () => outcomesOf(text, this.resolver, 'words').flatMap(splitWords),
      () => [hole('cannot be expanded')],
    );
  }

  /** Whether any statement has given the name a value, a flag, an operation or a variant. */
  has(name: string): boolean {
    const slot = this.resolver.slot(this.normal(name));
    return (slot?.content ?? slot?.flags ?? slot?.operations ?? slot?.variants) !== undefined;
  }

  /** Every name for which `has` holds, sorted, the base configuration's too: thousands, so not for use on each file. */
  names(): string[] {
    return this.resolver.variables.allNames().filter((name) => this.has(name));
  }

  /** The overrides that are known to be active, lowest priority first. */
  get overrides(): readonly string[] {
    return this.attempt(
      () => this.resolver.overrides.list,
      () => [],
    );
  }

  /** The same variables with more overrides active, to judge a statement under its own. */
  withOverrides(overrides: readonly string[]): Datastore {
    const missing = overrides.filter((name) => !this.overrides.includes(name));
    return missing.length === 0 ? this : new Datastore(this.resolver.child(missing));
  }

  /** The write that gives the variable, or the flag, its own value. Variants and operations come on top. */
  content(name: string, flag?: string): Write | undefined {
    const slot = this.resolver.slot(this.normal(name));
    return flag === undefined ? slot?.content : slot?.flags?.get(flag);
  }

  /** The deferred appends, prepends and removes, active or not, in order. */
  operations(name: string): Write[] {
    return itemsOf(this.resolver.slot(this.normal(name))?.operations);
  }

  /** The override-specific variables, active or not. */
  variants(name: string): Variant[] {
    return this.resolver.variables.variantsOf(this.normal(name));
  }

  /** The variant that replaces the variable's own value under the active overrides. */
  winner(name: string): Variant | undefined {
    const slot = this.resolver.slot(this.normal(name));
    return this.attempt(
      () => slot && this.resolver.winner(slot),
      () => undefined,
    );
  }

  /** Whether a variant is that of one of the recipe's packages. */
  isOfPackage(name: string): boolean {
    return this.resolver.variables.isOfPackage(this.normal(name));
  }

  /** What key expansion made of a name. */
  finalName(name: string): string {
    const normal = this.normal(name);
    return this.resolver.variables.renaming(normal)?.name ?? normal;
  }

  /** Every write to a variable and its flags, in order, those under names that key expansion replaced included. */
  history(name: string): readonly Write[] {
    const last = this.resolver.slot(this.normal(name))?.last;
    // Rules ask once for each statement, which for a variable that is set a thousand times is the same question.
    if (this.lastHistory.last !== last) this.lastHistory = { last, writes: this.historyUpTo(last) };
    return this.lastHistory.writes;
  }

  /** The part of a variable's history that comes after a write. */
  *historyAfter(name: string, { order }: Write): Generator<Write> {
    const writes = this.history(name);
    for (let at = countWhile(writes, (write) => write.order <= order); at < writes.length; at++)
      yield writes[at] as Write;
  }

  private historyUpTo(last: Write | undefined): Write[] {
    const writes = new Set<Write>();
    const pending = [last];
    while (pending.length > 0) {
      const write = pending.pop();
      if (write === undefined || writes.has(write)) continue;
      writes.add(write);
      pending.push(write.earlier);
      if (write.renamedFrom) pending.push(this.resolver.variables.renaming(write.renamedFrom.name)?.last);
    }
    return [...writes].sort((a, b) => a.order - b.order);
  }
}
