import { splitWords, type Release } from '@bblint/parser';
import { ExpansionFailure, type PythonFiles, type PythonHost } from '../inline-python';
import type { Block } from './backlog';
import { expandText, replaceReferences, type Expander } from './expand';
import { LimitExceeded, LIMITS } from './limits';
import type { Variant } from './names';
import { Overrides } from './overrides';
import { pythonHost } from './python-host';
import { inlineResult } from './python-memo';
import { hasHole, hole, reasonIn, unsetReason } from './unknown';
import { Variables, type Slot, type Watcher } from './variables';
import { itemsOf, type Write } from './writes';

/** What a datastore knows about the build round it. */
export interface World {
  readonly release: Release;
  /** Everything that could set a variable has been read, so a variable without a value is known to be unset. */
  readonly closed: boolean;
  /** A value is unknown if an override or a file that the configuration decides on could change it. */
  readonly strict: boolean;
  readonly files: PythonFiles;
  /** The text of a Python module, or `undefined` if there is no such file. */
  readPython(path: string): string | undefined;
}

/** A value with its variant chosen and its appends and prepends applied, not yet expanded. */
export interface Unexpanded {
  readonly text: string;
  readonly removes: readonly string[];
}

const NO_OVERRIDES = new Overrides('');
const NO_REMOVES: readonly string[] = [];
const OVERRIDE_ROUNDS = 5;

/** The read side of a datastore, as BitBake has it. Values may hold holes; reads throw `ExpansionFailure`. */
export class Resolver implements Expander, Watcher {
  readonly release: Release;
  /** While this holds, reads are noted in `Write.wasRead`. */
  parsing = true;
  /** Folders from `addpylib`. */
  pythonPath: readonly string[];
  /** What knows the classes whose inherit is still to come. */
  deferrer: { deferredNames(): readonly string[] } | undefined;
  private readonly ownClasses: string[] = [];
  private host: PythonHost | undefined;
  private values: Map<string, string> | undefined;
  private expanding: string[] = [];
  private settled: Overrides | undefined;
  /** The names that OVERRIDES was worked out from. */
  private overrideInputs: string[] = [];
  private overrideRoots: number[] = [];
  /** The variables among them whose value an override could change. */
  private conditionalInputs: Slot[] = [];
  private lastSettled = NO_OVERRIDES;
  private settling = false;
  private immediate = false;

  constructor(
    readonly world: World,
    readonly variables: Variables,
    readonly parent?: Resolver,
    private readonly extraOverrides: readonly string[] = parent?.extraOverrides ?? [],
  ) {
    this.release = world.release;
    this.pythonPath = parent?.pythonPath ?? [];
    variables.watcher = this;
  }

  noteChange(root: number): void {
    this.values = undefined;
    if (this.settled && this.overrideRoots.includes(root)) this.settled = undefined;
  }

  noteBlock({ byRoot }: Block): void {
    this.values = undefined;
    if (this.settled && this.overrideRoots.some((root) => byRoot.has(root))) this.settled = undefined;
  }

  /** The paths of the classes that have been read, in order. */
  get inheritedClasses(): readonly string[] {
    return this.parent?.inheritedClasses.concat(this.ownClasses) ?? this.ownClasses;
  }

  hasClass(path: string): boolean {
    return this.ownClasses.includes(path) || (this.parent?.hasClass(path) ?? false);
  }

  addClass(path: string): void {
    this.ownClasses.push(path);
  }

  /** A copy that can be written to without changing this one. */
  child(extraOverrides: readonly string[] = []): Resolver {
    const variables = new Variables(this.variables.names, this.variables);
    const child = new Resolver(this.world, variables, this, [...this.extraOverrides, ...extraOverrides]);
    child.parsing = this.parsing;
    child.immediate = this.immediate;
    child.expanding = [...this.expanding];
    return child;
  }

  /** Ends the reading of files. */
  finish(): void {
    this.parsing = false;
    this.values = undefined;
  }

  get overrides(): Overrides {
    return this.settled ?? this.settleOverrides();
  }

  /** Has OVERRIDES worked out again if it was made from a variable that is about to change. */
  forgetOverridesIf(changes: (name: string) => boolean): void {
    if (this.overrideInputs.some(changes)) this.settled = undefined;
  }

  /** OVERRIDES may depend on overrides, so it is expanded again and again from none until it stays the same. */
  private settleOverrides(): Overrides {
    const { values, expanding, immediate } = this;
    this.expanding = [];
    this.overrideInputs = [];
    this.overrideRoots = [];
    this.settling = true;
    this.immediate = false;
    let current = NO_OVERRIDES;
    try {
      for (let round = 0; round <= OVERRIDE_ROUNDS; round++) {
        this.settled = current;
        this.values = undefined;
        this.conditionalInputs = [];
        const own = this.reference('OVERRIDES') ?? '';
        const text = this.extraOverrides.length === 0 ? own : [own, ...this.extraOverrides].join(':');
        if (text === current.text) return current;
        const next = text === this.lastSettled.text ? this.lastSettled : new Overrides(text);
        this.lastSettled = next;
        if (this.conditionalInputs.every((slot) => current.agreesWith(next, slot))) return (this.settled = next);
        current = next;
      }
      throw new ExpansionFailure('OVERRIDES never settles: the overrides in it keep changing its value');
    } catch (error) {
      this.settled = undefined;
      throw error;
    } finally {
      this.values = values;
      this.expanding = expanding;
      this.immediate = immediate;
      this.settling = false;
    }
  }

  slot(name: string): Slot | undefined {
    const root = this.variables.names.rootOf(name);
    const slot = this.variables.slot(name, root);
    if (this.settling) {
      this.overrideInputs.push(name);
      this.overrideRoots.push(root);
      if (slot && (slot.variants ?? slot.operations)) this.conditionalInputs.push(slot);
    }
    return slot;
  }

  private read(write: Write | undefined): string | undefined {
    if (write && this.parsing && write.order >= this.variables.firstOrder) write.wasRead = true;
    return write?.value;
  }

  flag(name: string, flag: string): string | undefined {
    return this.read(this.slot(name)?.flags?.get(flag));
  }

  /** The active variant with the highest priority. */
  winner(slot: Slot): Variant | undefined {
    if (slot.variants === undefined) return undefined;
    const active: Variant[] = [];
    const { overrides } = this;
    for (let link: Slot['variants'] = slot.variants; link; link = link.rest) {
      const { item } = link;
      if (overrides.activates(item) && this.slot(item.name)?.isVariant) active.unshift(item);
    }
    return active.length < 2 ? active[0] : overrides.winner(active, this.variables.names.separator);
  }

  applies(operation: Write): boolean {
    return operation.conditions.length === 0 || this.overrides.hasAll(operation.conditions);
  }

  /** Takes a normal name. */
  unexpanded(name: string): Unexpanded | undefined {
    const slot = this.slot(name);
    if (slot === undefined) return undefined;
    const live = this.release.has.liveOverrides || this.immediate || this.settling || !this.parsing;
    const variant = live && slot.variants ? this.winner(slot) : undefined;
    const chosen = variant && this.unexpanded(variant.name);
    let text = chosen ? chosen.text : this.read(slot.content);
    let removes = variant && chosen ? this.matchedRemoves(variant.name, chosen) : NO_REMOVES;
    if (live && slot.operations) {
      for (const write of itemsOf(slot.operations)) {
        if (write.operation !== 'remove' && this.release.has.inactiveAppendSetsEmpty) text ??= '';
        if (!this.applies(write)) continue;
        if (write.operation === 'remove') removes = [...removes, write.value];
        else text = write.operation === 'append' ? (text ?? '') + write.value : write.value + (text ?? '');
      }
    }
    const doubt = this.world.strict && !this.settling ? this.undecided(slot) : undefined;
    if (doubt !== undefined) text = (text ?? '') + hole(doubt);
    return text === undefined ? undefined : { text, removes };
  }

  private undecided({ variants, operations }: Slot): string | undefined {
    const conditions = [
      ...itemsOf(variants).flatMap(({ name, overrides }) => (this.variables.isOfPackage(name) ? [] : [overrides])),
      ...itemsOf(operations).map((write) => write.conditions),
    ].filter((names) => names.length > 0);
    if (conditions.length === 0 || this.overrides.openBecause === undefined) return undefined;
    const open = conditions.find((names) => this.overrides.mayGain(names));
    return open && `depends on the override ${open.join(':')}, and OVERRIDES ${this.overrides.openBecause}`;
  }

  /** A variant's removes reach the variable's own appends too, but only those that took something from the variant. */
  private matchedRemoves(name: string, { text, removes }: Unexpanded): readonly string[] {
    if (removes.length === 0) return removes;
    const expanding = this.enter(name);
    try {
      const words = new Set(splitWords(this.expand(text)));
      return removes.filter((remove) =>
        splitWords(this.expand(remove)).some((word) => words.has(word) || hasHole(word)),
      );
    } finally {
      expanding.pop();
    }
  }

  private remove(text: string, removes: readonly string[]): string {
    const expanded = removes.map((remove) => this.expand(remove)).join(' ');
    const unwanted = new Set(splitWords(expanded).filter((word) => !hasHole(word)));
    const keep = (word: string): boolean => !unwanted.has(word);
    const { removeKeepsWhitespace, removeSqueezesWhitespace } = this.release.has;
    const rest = removeKeepsWhitespace
      ? text.replace(/\S+/g, (word) => (keep(word) ? word : ''))
      : (removeSqueezesWhitespace ? splitWords(text) : text.split(' ')).filter(keep).join(' ');
    const reason = reasonIn(expanded);
    return reason === undefined ? rest : `${rest} ${hole(reason)}`;
  }

  /** Notes that a variable is being expanded. The caller pops it from the list that is returned. */
  private enter(name: string): string[] {
    const { expanding } = this;
    if (expanding.includes(name)) {
      const others = expanding.slice(expanding.indexOf(name) + 1);
      throw new ExpansionFailure(`${name} refers to itself${others.length > 0 ? ` through ${others.join(', ')}` : ''}`);
    }
    if (expanding.length >= LIMITS.referenceDepth) {
      throw new LimitExceeded(`references are chained more than ${LIMITS.referenceDepth} deep`);
    }
    expanding.push(name);
    return expanding;
  }

  /** The final value of a variable, by its normal name. */
  get(name: string): string | undefined {
    const cached = this.values?.get(name);
    if (cached !== undefined) return cached;
    const raw = this.unexpanded(name);
    if (raw === undefined || (raw.removes.length === 0 && !raw.text.includes('${'))) return raw?.text;
    const expanding = this.enter(name);
    try {
      const expanded = this.expand(raw.text);
      const value = raw.removes.length > 0 && expanded !== '' ? this.remove(expanded, raw.removes) : expanded;
      (this.values ??= new Map<string, string>()).set(name, value);
      return value;
    } finally {
      expanding.pop();
    }
  }

  reference(name: string): string | undefined {
    const value = this.get(this.variables.names.normal(name));
    if (value !== undefined || this.world.closed || this.immediate) return value;
    return hole(unsetReason(name));
  }

  python(code: string): string {
    const reason = reasonIn(code);
    return reason === undefined ? inlineResult(code, this.pythonHost) : hole(reason);
  }

  get pythonHost(): PythonHost {
    return (this.host ??= pythonHost(this));
  }

  expand(text: string): string {
    return expandText(text, this);
  }

  /** Expands the references in a piece of inline Python, and runs none of it. */
  expandReferences(code: string): string {
    return replaceReferences(code, this);
  }

  /** Expands for `:=`, where a reference to a variable that has no value yet stays in the text. */
  expandNow(text: string): string {
    this.values = undefined;
    this.immediate = true;
    try {
      return this.expand(text);
    } finally {
      this.immediate = false;
      this.values = undefined;
    }
  }
}
