import { intern, memoizeBySource } from '@bblint/parser';
import { LimitExceeded } from '../datastore/limits';
import { familyOf } from '../datastore/names';
import { hasHole } from '../datastore/unknown';
import type { Variables } from '../datastore/variables';
import { ExpansionFailure } from '../inline-python/host';
import type { Loader } from './loader';

const IN_FAMILY = /^[^$:_]+[:_](?:[^$]|\$\{[\w-]+\})*$/;
const REFERENCE = /\$\{[\w-]+\}/g;

/** A name with references in it. */
interface Template {
  readonly name: string;
  /** The family that it stays in whatever it expands to, as `FILES:${PN}` does. Without one it could become any name. */
  readonly family: number | undefined;
  readonly references: readonly string[];
}

const templateOf = memoizeBySource((name): Template => ({
  name,
  family: IN_FAMILY.test(name) ? familyOf(name) : undefined,
  references: (name.match(REFERENCE) ?? []).map(intern),
}));

/** The templates of a datastore and of its parents. */
class Templates {
  readonly families: Set<number>;
  readonly references: Set<string>;
  readonly areInFamilies: boolean;
  private readonly own: readonly Template[];
  private readonly inherited: Templates | undefined;
  private byFamily: Map<number | undefined, string[]> | undefined;

  constructor({ templatedNames, parent }: Variables) {
    const inherited = (this.inherited = parent && (ofParents.get(parent) ?? new Templates(parent)));
    if (parent && inherited) ofParents.set(parent, inherited);
    this.own = templatedNames.map((name) => templateOf(name));
    this.families = new Set(inherited?.families);
    this.references = new Set(inherited?.references);
    this.areInFamilies = inherited?.areInFamilies ?? true;
    for (const { family, references } of this.own) {
      if (family === undefined) this.areInFamilies = false;
      else this.families.add(family);
      for (const reference of references) this.references.add(reference);
    }
  }

  allNames(): string[] {
    return [...(this.inherited?.allNames() ?? []), ...this.own.map(({ name }) => name)];
  }

  namesIn(family: number): string[] {
    if (this.byFamily === undefined) {
      this.byFamily = new Map();
      for (const one of this.own)
        if (!this.byFamily.get(one.family)?.push(one.name)) this.byFamily.set(one.family, [one.name]);
    }
    return (this.inherited?.namesIn(family) ?? []).concat(this.byFamily.get(family) ?? []);
  }
}

const ofParents = new WeakMap<Variables, Templates>();

/** Expands all the names, then moves them in sorted order. One that cannot be known stays as it is written. */
function move(variables: Variables, names: readonly string[], expand: (name: string) => string | undefined): void {
  const moves = [...new Set(names)].sort().map((name) => [name, expand(name)] as const);
  for (const [name, expanded] of moves) {
    if (expanded !== undefined && !hasHole(expanded)) variables.rename(name, variables.names.normal(expanded));
  }
}

function expandAll({ resolver, record }: Loader, templates: Templates): void {
  const { variables } = resolver;
  move(variables, templates.allNames(), (name) => {
    const slot = variables.slot(name);
    try {
      const exists = slot && (slot.content ?? slot.flags ?? slot.operations ?? resolver.winner(slot));
      return exists && resolver.expand(name);
    } catch (error) {
      if (!(error instanceof ExpansionFailure)) throw error;
      const { node, reading } = slot?.last ?? {};
      const cause = error instanceof LimitExceeded ? 'limit' : 'expansion';
      const message = `cannot expand the name ${name}: ${error.message}`;
      if (node && reading) record.errors.push({ cause, message, file: reading.file, range: node.range, reading });
      return undefined;
    }
  });
}

/**
 * A recipe has some hundred such names, and few are ever asked for. So the references are expanded now, and each
 * family is moved when one of its names is first looked up. Throws before it changes anything.
 */
function expandOnDemand({ resolver }: Loader, templates: Templates): void {
  const { families, references } = templates;
  const { variables, overrides } = resolver;
  const values = new Map<string, string>();
  for (const reference of references) values.set(reference, resolver.expand(reference));
  const expand = (name: string): string | undefined => {
    const slot = variables.slot(name);
    const exists =
      slot?.content ??
      slot?.flags ??
      slot?.operations ??
      variables.variantsOf(name).find((one) => overrides.activates(one));
    return exists && name.replace(REFERENCE, (reference) => values.get(reference) ?? reference);
  };
  resolver.forgetOverridesIf((name) => families.has(familyOf(name)));
  variables.postpone({
    families,
    rename(family) {
      move(variables, templates.namesIn(family), expand);
    },
  });
}

/** Key expansion. */
export function expandKeys(loader: Loader): void {
  const templates = new Templates(loader.resolver.variables);
  try {
    if (templates.areInFamilies && templates.families.size > 0) {
      expandOnDemand(loader, templates);
      return;
    }
  } catch (error) {
    if (!(error instanceof ExpansionFailure)) throw error;
  }
  expandAll(loader, templates);
}
