import { splitWords } from '@bblint/parser';
import type { Datastore } from '../datastore/datastore';
import type { Variant } from '../datastore/names';
import { Overrides } from '../datastore/overrides';
import { hasHole } from '../datastore/unknown';
import type { Write } from '../datastore/writes';

/**
 * `overwritten`: a later assignment, or a variant, took its place. `skipped`: a default that found a value.
 * `inactive`: an override is missing. `undecided`: the configuration is not known well enough to say.
 * `removed`: by `unset`, by `remove`, or as a flag that key expansion left behind.
 */
export type Status = 'applied' | 'overwritten' | 'skipped' | 'inactive' | 'undecided' | 'removed';

/** What became of a write. */
export interface Fate {
  readonly status: Status;
  /** The write that overwrote it, came before it or removed it. */
  readonly by?: Write | undefined;
  /** The overrides that are missing. */
  readonly needs?: readonly string[];
  /** Those of its words that `by` removes. */
  readonly removedWords?: readonly string[];
}

const APPLIED: Fate = { status: 'applied' };
const ADDING = new Set(['+=', '=+', '.=', '=.']);

/** Whether an assignment's result holds the value that it replaces. */
function builtOn(write: Write, { node, renamedFrom, name }: Write): boolean {
  if (renamedFrom || node?.type !== 'BBAssignment') return false;
  if (ADDING.has(node.operator.text)) return write.kind === 'set';
  return node.operator.text === ':=' && write.flag === undefined && node.value.text.includes(`\${${name}}`);
}

/** Whether a later write to the same name ends the life of this one. */
function ends(write: Write, later: Write): boolean {
  if (later.kind === 'unset') return later.flag === undefined || later.flag === write.flag;
  if (write.kind === 'operation' || later.flag !== write.flag) return false;
  return later.kind === 'set' || (later.kind === 'weak' && write.kind === 'weak');
}

/** The history of a variable and of its variants, and what became of each write in it. */
export class Fates {
  /** In order, without the repeats that key expansion makes. */
  readonly writes: readonly Write[];
  /** The variable, the variant that replaces it, the variant that replaces that one, and so on. */
  readonly chain: readonly string[];
  private readonly overrides: Overrides;
  private readonly variants = new Map<string, Variant>();
  private readonly repeats = new Map<Write, Write>();
  private readonly successors = new Map<Write, Write>();
  private readonly fates = new Map<Write, Fate>();

  constructor(
    private readonly datastore: Datastore,
    private readonly name: string,
  ) {
    this.overrides = new Overrides(datastore.text('OVERRIDES') ?? '');
    for (const variant of datastore.variants(name)) {
      // The oldest releases would take the end of `PACKAGE_ARCH` for an override of `PACKAGE`.
      if (/^[^A-Z]/.test(variant.suffix) || this.overrides.activates(variant)) this.variants.set(variant.name, variant);
    }
    const chain = [name];
    for (let next = datastore.winner(name); next && datastore.raw(next.name) !== undefined;) {
      chain.push(next.name);
      next = datastore.winner(next.name);
    }
    this.chain = chain;
    const names = [name, ...this.variants.keys(), ...this.strayNames()];
    const all = [...new Set(names.flatMap((member) => datastore.history(member)))].sort((a, b) => a.order - b.order);
    this.link(all);
    // From the end, so that a long run of `+=` needs no deep recursion.
    for (const write of all.toReversed()) this.fates.set(write, this.judge(write));
    this.writes = all.filter((write) => !write.renamedFrom);
  }

  /** Names that would be variants but for an `unset` of the variable, or a part that could not be expanded. */
  private strayNames(): string[] {
    const { datastore, name } = this;
    const wasUnset = datastore.history(name).some(({ kind, flag, node }) => kind === 'unset' && !flag && node);
    if (!wasUnset && datastore.closed) return [];
    const start = name + datastore.separator;
    return datastore.names().filter((other) => {
      if (!other.startsWith(start) || this.variants.has(other)) return false;
      const rest = other.slice(start.length);
      return /^[a-z0-9$]/.test(rest) && (wasUnset || rest.includes('${'));
    });
  }

  private link(all: readonly Write[]): void {
    const living = new Map<string, Write[]>();
    for (const write of all) {
      if (write.renamedFrom) this.repeats.set(write.renamedFrom, write);
      const before = living.get(write.name) ?? [];
      const left = write.kind === 'operation' ? before : before.filter((other) => !ends(other, write));
      if (left.length < before.length) {
        for (const other of before) if (ends(other, write)) this.successors.set(other, write);
      }
      if (write.kind !== 'unset' && write.kind !== 'skipped') left.push(write);
      living.set(write.name, left);
    }
  }

  private lacking(names: readonly string[], isOfPackage: boolean): Fate | undefined {
    const needs = names.filter((override) => !this.overrides.list.includes(override));
    if (needs.length === 0) return undefined;
    const isOpen = !isOfPackage && this.overrides.openBecause !== undefined && this.overrides.mayGain(needs);
    return { status: isOpen ? 'undecided' : 'inactive', needs };
  }

  private get supplier(): Write | undefined {
    const name = this.chain.at(-1) ?? this.name;
    return this.datastore.content(name) ?? this.datastore.operations(name)[0];
  }

  /** For a write that nothing under its own name has ended. */
  private judgeSurvivor(write: Write): Fate {
    const { datastore, chain } = this;
    if (datastore.finalName(write.name) !== write.name) return { status: 'removed' };
    const variant = this.variants.get(write.name);
    if (write.name !== this.name && variant === undefined) {
      if (write.name.includes('${')) return { status: 'undecided' };
      const by = datastore.history(this.name).findLast(({ kind, flag }) => kind === 'unset' && flag === undefined);
      return { status: 'removed', by };
    }
    if (write.flag !== undefined) return APPLIED;
    const own = variant && !this.overrides.activates(variant) ? this.overridesOf(variant) : [];
    const lacking = this.lacking([...own, ...write.conditions], own.length > 0 && datastore.isOfPackage(write.name));
    if (lacking) return lacking;
    const counts = write.kind === 'operation' ? chain.includes(write.name) : chain.at(-1) === write.name;
    return counts ? APPLIED : { status: 'overwritten', by: this.supplier };
  }

  /** With underscores, `x86_64` is one override rather than two, unless a part of it is active. */
  private overridesOf({ overrides, suffix }: Variant): readonly string[] {
    const isSplit = this.datastore.separator === ':' || overrides.some((name) => this.overrides.list.includes(name));
    return isSplit ? overrides : [suffix];
  }

  private judge(write: Write): Fate {
    if (write.kind === 'unset') return APPLIED;
    if (write.kind === 'skipped' || (write.kind === 'weak' && write.previous?.kind === 'set')) {
      return { status: 'skipped', by: write.previous };
    }
    const next = this.successors.get(write);
    if (next && !builtOn(write, next)) return { status: next.kind === 'unset' ? 'removed' : 'overwritten', by: next };
    const heir = next ?? this.repeats.get(write);
    return (heir && this.fates.get(heir)) ?? this.judgeSurvivor(write);
  }

  private wordsOf({ node, value }: Write): string[] {
    const isAdding = node?.type === 'BBAssignment' && ADDING.has(node.operator.text);
    return splitWords(this.datastore.expand(isAdding ? node.value.text : value));
  }

  private withRemoves(write: Write, fate: Fate): Fate {
    const removes = this.chain
      .flatMap((name) => this.datastore.operations(name))
      .filter((other) => other.operation === 'remove' && this.fates.get(other)?.status === 'applied');
    if (removes.length === 0) return fate;
    const words = this.wordsOf(write);
    const kept = new Set(splitWords(this.datastore.text(this.name) ?? ''));
    const takes = (remove: Write, word: string): boolean => this.wordsOf(remove).includes(word);
    const gone = words.filter((word) => !hasHole(word) && !kept.has(word) && removes.some((it) => takes(it, word)));
    const by = removes.find((remove) => gone.some((word) => takes(remove, word)));
    return by ? { status: gone.length === words.length ? 'removed' : 'applied', by, removedWords: gone } : fate;
  }

  of(write: Write): Fate {
    const fate = this.fates.get(write) ?? APPLIED;
    const { operation } = this.repeats.get(write) ?? write;
    const addsWords = write.flag === undefined && write.kind !== 'unset' && operation !== 'remove';
    return fate.status === 'applied' && addsWords ? this.withRemoves(write, fate) : fate;
  }
}
