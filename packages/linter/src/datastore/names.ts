import { intern, memoizeBySource, type Operation, type Release } from '@bblint/parser';

/** `DEPENDS:arm:musl` is a variant of `DEPENDS` under `arm:musl`, and of `DEPENDS:arm` under `musl`. */
export interface Variant {
  readonly name: string;
  readonly of: string;
  /** The rest of the name. With underscores it may be one override (`x86_64`) or several. */
  readonly suffix: string;
  readonly overrides: readonly string[];
}

/** What a write to a name does. */
export interface NamePlan {
  /** The variable that is set, or operated on. */
  readonly target: string;
  readonly operation: Operation | undefined;
  readonly conditions: readonly string[];
  /** The variables that `target` overrides. */
  readonly variants: readonly Variant[];
}

const PLANNED_CHARACTERS = 8_000_000;

const NONE: readonly never[] = [];
const COLON = 58;
const UNDERSCORE = 95;

/** How one release reads variable names. */
export class Names {
  readonly separator: ':' | '_';
  private readonly colonsAreUnderscores: boolean;
  private readonly operationPattern: RegExp;
  private readonly overrideStart: RegExp;

  constructor({ has }: Release) {
    const separator = (this.separator = has.underscoreOverrides ? '_' : ':');
    this.colonsAreUnderscores = has.underscoreOverrides && has.colonOverrides;
    const conditions = has.lowerCaseOverrides ? '[^A-Z]*' : '.*';
    this.operationPattern = new RegExp(`${separator}(append|prepend|remove)(?:${separator}(${conditions}))?$`);
    this.overrideStart = has.numericOverrides ? /^[a-z0-9]/ : has.lowerCaseOverrides ? /^[^A-Z]*[a-z][^A-Z]*$/ : /^./;
  }

  /** The name under which the datastore keeps a variable. */
  normal(name: string): string {
    return this.colonsAreUnderscores && name.includes(':') ? name.replaceAll(':', '_') : name;
  }

  /** Takes a normal name. */
  plan(name: string): NamePlan {
    if (name.includes(this.separator)) return this.planWithOverrides(name);
    return { target: name, operation: undefined, conditions: NONE, variants: NONE };
  }

  private readonly planWithOverrides = memoizeBySource((name): NamePlan => {
    const match = this.operationPattern.exec(name);
    const target = intern(match ? name.slice(0, match.index) : name);
    const conditions = match?.[2] ? match[2].split(this.separator) : [];
    return { target, operation: match?.[1] as Operation | undefined, conditions, variants: this.variantsOf(target) };
  }, PLANNED_CHARACTERS);

  /** A number for a name up to its first override, which a variable shares with its variants and operations. */
  rootOf(name: string): number {
    return hashUpTo(name, this.separator === ':' ? COLON : UNDERSCORE);
  }

  variantsOf(name: string): Variant[] {
    const variants: Variant[] = [];
    for (let at = name.lastIndexOf(this.separator); at > 0; at = name.lastIndexOf(this.separator, at - 1)) {
      const suffix = name.slice(at + 1);
      if (!this.overrideStart.test(suffix)) break;
      variants.push({ name, of: intern(name.slice(0, at)), suffix, overrides: suffix.split(this.separator) });
    }
    return variants;
  }
}

/** A number for the start of a name, up to its first `:` or `_`. A variable and its variants are of one family. */
export function familyOf(name: string): number {
  return hashUpTo(name, UNDERSCORE);
}

function hashUpTo(name: string, end: number): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) {
    const code = name.charCodeAt(at);
    if (code === COLON || code === end) break;
    hash = (hash * 31 + code) & 0xffffff;
  }
  return hash;
}

const byRelease = new Map<Release, Names>();

export function namesOf(release: Release): Names {
  const names = byRelease.get(release) ?? new Names(release);
  byRelease.set(release, names);
  return names;
}
