import type { Variant } from './names';
import { hasHole, reasonIn } from './unknown';
import type { Slot } from './variables';

/** Overrides of these families come from the recipe or the task, never from a machine or a distro. */
const DECIDED_BY_RECIPE = /^(?:class|pn|task|layer|virtclass)-|\$\{/;

/** The value of OVERRIDES, lowest priority first. */
export class Overrides {
  readonly list: readonly string[];
  /** Why there may be more overrides than those in `list`. */
  readonly openBecause: string | undefined;
  private readonly set: ReadonlySet<string>;

  constructor(readonly text: string) {
    this.openBecause = reasonIn(text);
    this.list = text.split(':').filter((name) => name !== '' && !hasHole(name));
    this.set = new Set(this.list);
  }

  hasAll(names: readonly string[]): boolean {
    for (const name of names) if (!this.set.has(name)) return false;
    return true;
  }

  activates(variant: Variant): boolean {
    return this.set.has(variant.suffix) || (variant.overrides.length > 1 && this.hasAll(variant.overrides));
  }

  /** Whether a variable is sure to have the same value under other overrides. */
  agreesWith(other: Overrides, { variants, operations }: Slot): boolean {
    for (let link = variants; link; link = link.rest) {
      if (this.activates(link.item) || other.activates(link.item)) return false;
    }
    for (let link = operations; link; link = link.rest) {
      if (this.hasAll(link.item.conditions) !== other.hasAll(link.item.conditions)) return false;
    }
    return true;
  }

  /** Whether the unknown part of OVERRIDES could hold those of the names that the known part lacks. */
  mayGain(names: readonly string[]): boolean {
    const missing = names.filter((name) => !this.set.has(name));
    return missing.length > 0 && !missing.some((name) => DECIDED_BY_RECIPE.test(name));
  }

  /**
   * Which of the active variants, given oldest first, supplies the value. OVERRIDES is gone through round and round,
   * and each override uses up the right end of the suffixes that end in it. The suffix that lasts longest wins, so
   * `A:a:b` beats both `A:a` and `A:b`. Where two come to have the same rest, the one that got there last stays.
   */
  winner(variants: readonly Variant[], separator: string): Variant | undefined {
    const rests = new Map(variants.map((variant) => [variant.suffix, variant]));
    let winner: Variant | undefined;
    for (let shortened = true; shortened;) {
      shortened = false;
      for (const name of this.list) {
        for (const rest of [...rests.keys()]) {
          const variant = rests.get(rest);
          if (variant === undefined || (rest !== name && !rest.endsWith(separator + name))) continue;
          rests.delete(rest);
          if (rest === name) winner = variant;
          else rests.set(rest.replaceAll(separator + name, ''), variant);
          shortened ||= rest !== name;
        }
      }
    }
    return winner;
  }
}
