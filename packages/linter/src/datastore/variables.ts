import type { BBStatement } from '@bblint/parser';
import { Backlog, type Block, type Runner } from './backlog';
import { familyOf, type NamePlan, type Names, type Variant } from './names';
import { itemsOf, type Link, type Origin, type Reading, type Write } from './writes';

/** Everything that is stored under one name. A child copies a slot the first time it writes to it. */
export interface Slot {
  readonly owner: Variables | undefined;
  /** The write that gives the variable its own value: a weak default only if there is no other. */
  content: Write | undefined;
  flags: Map<string, Write> | undefined;
  ownsFlags: boolean;
  operations: Link<Write> | undefined;
  /** May hold a variant twice, and variants that have been unset since. */
  variants: Link<Variant> | undefined;
  isVariant: boolean;
  /** The head of the history. */
  last: Write | undefined;
}

/** What key expansion made of a name, and the head of the history under the old one. */
interface Renaming {
  readonly name: string;
  readonly last: Write | undefined;
}

/** The renaming of names, by their `familyOf`. */
export interface Postponed {
  /** The families whose turn has not come. */
  readonly families: Set<number>;
  rename(family: number): void;
}

/** Is told before each change. */
export interface Watcher {
  /** Takes `Names.rootOf` the name. */
  noteChange(root: number): void;
  noteBlock(block: Block): void;
}

function newSlot(owner: Variables | undefined, from: Slot | undefined): Slot {
  return {
    owner,
    content: from?.content,
    flags: from?.flags,
    ownsFlags: false,
    operations: from?.operations,
    variants: from?.variants,
    isVariant: from?.isVariant ?? false,
    last: from?.last,
  };
}

const EMPTY = newSlot(undefined, undefined);
const NO_CONDITIONS: readonly string[] = [];

/** The write side of a datastore: unexpanded values under their names. A parent must not change once it has a child. */
export class Variables {
  readonly firstOrder: number;
  watcher: Watcher | undefined;
  /** The order of the next write. */
  clock: number;
  /** The writes of statements, until `writesOf` has sorted them into `writesByNode`. */
  private unsorted: Write[] = [];
  private writesByNode: Map<BBStatement | undefined, Write[]> | undefined;
  private backlog: Backlog | undefined;
  private readonly slots = new Map<string, Slot>();
  private readonly renamings = new Map<string, Renaming>();
  /** The names with `${` in them that are written to here. Some may be there twice, or be the parent's too. */
  readonly templatedNames: string[] = [];
  private postponed: Postponed | undefined;

  constructor(
    readonly names: Names,
    readonly parent?: Variables,
  ) {
    this.clock = this.firstOrder = parent?.clock ?? 0;
  }

  /** Takes a normal name, as do all methods here. */
  slot(name: string, root = this.names.rootOf(name)): Slot | undefined {
    const { backlog, postponed } = this;
    if (!backlog?.isBusy) {
      backlog?.catchUp(root);
      if (postponed) this.catchUp(postponed, familyOf(name));
    }
    return this.slots.get(name) ?? this.parent?.slot(name, root);
  }

  /** Takes a block of statements that `runner` is to carry out once a variable of theirs is looked up or written. */
  defer(block: Block, reading: Reading, runner: Runner): void {
    (this.backlog ??= new Backlog(runner, this)).add(block, reading);
    if (block.templatedNames.length > 0) for (const name of block.templatedNames) this.templatedNames.push(name);
    this.watcher?.noteBlock(block);
  }

  /** The writes that a statement made here, under the names as written. */
  writesOf(node: BBStatement): readonly Write[] | undefined {
    const name = node.type === 'BBDef' ? node.name.text : 'key' in node ? node.key?.text : undefined;
    if (name !== undefined) this.backlog?.catchUp(this.names.rootOf(name));
    const index = (this.writesByNode ??= new Map<BBStatement | undefined, Write[]>());
    if (this.unsorted.length > 0) {
      for (const write of this.unsorted) if (!index.get(write.node)?.push(write)) index.set(write.node, [write]);
      this.unsorted = [];
    }
    return index.get(node);
  }

  /** Every name that was ever written to or overridden. They are sorted, as they come to be here in any order. */
  allNames(): string[] {
    this.backlog?.catchUpWithAll();
    if (this.postponed) for (const family of this.postponed.families) this.catchUp(this.postponed, family);
    return [...new Set([...(this.parent?.allNames() ?? []), ...this.slots.keys()])].sort();
  }

  renaming(name: string): Renaming | undefined {
    if (this.postponed) this.catchUp(this.postponed, familyOf(name));
    return this.renamings.get(name) ?? this.parent?.renaming(name);
  }

  /** Leaves the renaming of each family of names until one of them is looked up, so that no reader can tell. */
  postpone(renaming: Postponed): void {
    this.postponed = renaming;
  }

  private catchUp(postponed: Postponed, family: number): void {
    if (!postponed.families.delete(family)) return;
    const { watcher } = this;
    this.watcher = undefined;
    postponed.rename(family);
    this.watcher = watcher;
  }

  private writable(name: string): Slot {
    const root = this.names.rootOf(name);
    const isCatchingUp = this.backlog?.isBusy;
    if (!isCatchingUp) {
      this.backlog?.catchUp(root);
      this.watcher?.noteChange(root);
    }
    const own = this.slots.get(name);
    if (own?.owner === this) return own;
    const inherited = own ?? this.parent?.slot(name, root);
    if (inherited === undefined && !isCatchingUp && name.includes('${')) this.templatedNames.push(name);
    const slot = newSlot(this, inherited);
    this.slots.set(name, slot);
    return slot;
  }

  private record(
    slot: Slot,
    kind: Write['kind'],
    name: string,
    flag: string | undefined,
    value: string,
    origin: Origin,
    plan?: NamePlan,
    renamedFrom?: Write,
  ): Write {
    const write: Write = {
      kind,
      node: origin.node,
      reading: origin.reading,
      name,
      flag,
      value,
      previous: flag === undefined ? slot.content : slot.flags?.get(flag),
      earlier: slot.last,
      operation: plan?.operation,
      conditions: plan?.conditions ?? NO_CONDITIONS,
      renamedFrom,
      order: this.clock++,
      wasRead: false,
    };
    if (origin.node !== undefined && renamedFrom === undefined) this.unsorted.push(write);
    return (slot.last = write);
  }

  private register(slot: Slot, variants: readonly Variant[]): void {
    if (variants.length === 0) return;
    for (const variant of variants) {
      slot.isVariant = true;
      const base = this.writable(variant.of);
      if (base.variants?.item !== variant) base.variants = { item: variant, rest: base.variants };
    }
  }

  /** Sets a variable or, if the name ends in an operation, defers that. */
  set(name: string, value: string, origin: Origin, renamedFrom?: Write): void {
    const plan = this.names.plan(name);
    const slot = this.writable(plan.target);
    const kind = plan.operation ? 'operation' : 'set';
    const write = this.record(slot, kind, plan.target, undefined, value, origin, plan, renamedFrom);
    if (plan.operation) slot.operations = { item: write, rest: slot.operations };
    else slot.content = write;
    this.register(slot, plan.variants);
  }

  /** A weak default is never an operation, whatever its name. */
  setWeak(name: string, value: string, origin: Origin): void {
    const slot = this.writable(name);
    const write = this.record(slot, 'weak', name, undefined, value, origin);
    if (slot.content?.kind !== 'set') slot.content = write;
    const plan = this.names.plan(name);
    this.register(slot, plan.operation ? this.names.variantsOf(name) : plan.variants);
  }

  setFlag(name: string, flag: string, value: string, origin: Origin, kind: 'set' | 'weak' = 'set'): void {
    const slot = this.writable(name);
    const write = this.record(slot, kind, name, flag, value, origin);
    if (kind === 'set' || write.previous?.kind !== 'set') this.writableFlags(slot).set(flag, write);
  }

  /** Notes a `?=` that found a value. */
  skip(name: string, flag: string | undefined, value: string, origin: Origin): void {
    const slot = this.writable(name);
    this.record(slot, 'skipped', name, flag, value, origin);
    if (flag === undefined) this.register(slot, this.names.plan(name).variants);
  }

  private writableFlags(slot: Slot): Map<string, Write> {
    if (slot.ownsFlags && slot.flags) return slot.flags;
    slot.ownsFlags = true;
    return (slot.flags = slot.flags ? new Map(slot.flags) : new Map<string, Write>());
  }

  unsetFlag(name: string, flag: string, origin: Origin): void {
    const slot = this.writable(name);
    this.record(slot, 'unset', name, flag, '', origin);
    this.writableFlags(slot).delete(flag);
  }

  /** The variable's variants keep their values, and no longer override it. */
  unset(name: string, origin: Origin): void {
    const slot = this.writable(name);
    this.record(slot, 'unset', name, undefined, '', origin);
    slot.content = slot.flags = slot.operations = slot.variants = undefined;
    slot.isVariant = false;
  }

  /** Whether a name was made from one such as `SUMMARY:${PN}-dev`. Its override is a package, which no machine gives. */
  isOfPackage(name: string): boolean {
    for (let write = this.slot(name)?.last; write; write = write.earlier) {
      if (write.renamedFrom && /\$\{B?PN\}/.test(write.renamedFrom.name)) return true;
    }
    return false;
  }

  /** The variants that still override a variable, each once, the oldest first. */
  variantsOf(name: string): Variant[] {
    const variants = new Map(itemsOf(this.slot(name)?.variants).map((variant) => [variant.name, variant]));
    return [...variants.values()].filter((variant) => this.slot(variant.name)?.isVariant);
  }

  /** Moves a variable's value, operations and variants to its expanded name. Its flags are lost. */
  rename(name: string, newName: string): void {
    const source = this.slot(name);
    if (source === undefined || source === EMPTY || name === newName) return;
    const { content, operations } = source;
    const variants = source.variants && this.variantsOf(name);
    this.renamings.set(name, { name: newName, last: source.last });
    if (content) this.set(newName, content.value, content, content);
    for (const write of itemsOf(operations)) {
      const slot = this.writable(newName);
      const plan = { target: newName, operation: write.operation, conditions: write.conditions, variants: [] };
      const moved = this.record(slot, 'operation', newName, undefined, write.value, write, plan, write);
      slot.operations = { item: moved, rest: slot.operations };
    }
    if (variants) {
      this.writable(newName).variants = undefined;
      for (const variant of variants) this.rename(variant.name, newName + variant.name.slice(name.length));
    }
    if (!content) this.register(this.writable(newName), this.names.variantsOf(newName));
    this.watcher?.noteChange(this.names.rootOf(name));
    this.slots.set(name, EMPTY);
  }
}
