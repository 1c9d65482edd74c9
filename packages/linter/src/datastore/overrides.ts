import type { Variant } from './names';
import { hasHole, reasonIn } from './unknown';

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

  /** Whether the unknown part of OVERRIDES could hold those of the names that the known part lacks. */
  mayGain(names: readonly string[]): boolean {
    const missing = names.filter((name) => !this.set.has(name));
    return missing.length > 0 && !missing.some((name) => DECIDED_BY_RECIPE.test(name));
  }

  /**
   * When each override of a variant is met, going through the name from right to left and through OVERRIDES
   * round and round. The leftmost override's time comes first.
   */
  private times(variant: Variant): number[] {
    const names = this.set.has(variant.suffix) ? [variant.suffix] : variant.overrides;
    const times: number[] = [];
    let time = -1;
    for (const name of names.toReversed()) {
      do time++;
      while (this.list[time % this.list.length] !== name);
      times.unshift(time);
    }
    return times;
  }

  /** Of two active variants the one that is finished later wins, so `A:a:b` beats both `A:a` and `A:b`. */
  beats(variant: Variant, other: Variant): boolean {
    const [mine, theirs] = [this.times(variant), this.times(other)];
    const at = mine.findIndex((time, index) => time !== theirs[index]);
    return at >= 0 && (mine[at] ?? -1) > (theirs[at] ?? -1);
  }
}
