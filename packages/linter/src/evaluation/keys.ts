import { intern, memoizeBySource } from '@bblint/parser';
import { LimitExceeded } from '../datastore/limits';
import { familyOf } from '../datastore/names';
import { hasHole } from '../datastore/unknown';
import type { Variables } from '../datastore/variables';
import { ExpansionFailure } from '../inline-python/host';
import type { Loader } from './loader';

/** Names with references in them. */
interface Templates {
  /** Those that stay in their family whatever they expand to, as `FILES:${PN}` does, by that family. */
  readonly families: ReadonlyMap<number, readonly string[]>;
  /** The references in `families`, each once. */
  readonly references: ReadonlySet<string>;
  /** Those that could become any name. */
  readonly loose: readonly string[];
}

const NO_TEMPLATES: Templates = { families: new Map(), references: new Set(), loose: [] };
const IN_FAMILY = /^[^$:_]+[:_](?:[^$]|\$\{[\w-]+\})*$/;
const REFERENCE = /\$\{[\w-]+\}/g;
const ofParents = new WeakMap<Variables, Templates>();

const shapeOf = memoizeBySource((name) => ({
  staysInFamily: IN_FAMILY.test(name),
  references: (name.match(REFERENCE) ?? []).map(intern),
}));

function templatesOf(variables: Variables): Templates {
  const { parent } = variables;
  const inherited = parent ? (ofParents.get(parent) ?? templatesOf(parent)) : NO_TEMPLATES;
  if (parent) ofParents.set(parent, inherited);
  const families = new Map(inherited.families);
  const references = new Set(inherited.references);
  const loose = [...inherited.loose];
  for (const name of variables.templatedNames) {
    const shape = shapeOf(name);
    if (!shape.staysInFamily) {
      loose.push(name);
      continue;
    }
    const family = familyOf(name);
    const names = families.get(family);
    if (names === undefined || names === inherited.families.get(family)) families.set(family, [...(names ?? []), name]);
    else (names as string[]).push(name);
    for (const reference of shape.references) references.add(reference);
  }
  return { families, references, loose };
}

/** Expands all the names, then moves them in sorted order. One that cannot be known stays as it is written. */
function move(variables: Variables, names: readonly string[], expand: (name: string) => string | undefined): void {
  const moves = [...new Set(names)].sort().map((name) => [name, expand(name)] as const);
  for (const [name, expanded] of moves) {
    if (expanded !== undefined && !hasHole(expanded)) variables.rename(name, variables.names.normal(expanded));
  }
}

function expandAll({ resolver, record }: Loader, { families, loose }: Templates): void {
  const { variables } = resolver;
  move(variables, [...families.values(), loose].flat(), (name) => {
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
function expandOnDemand({ resolver }: Loader, { families, references }: Templates): void {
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
  variables.postpone(families, (names) => {
    move(variables, names, expand);
  });
  resolver.forgetOverridesIf((name) => families.has(familyOf(name)));
}

/** Key expansion. */
export function expandKeys(loader: Loader): void {
  const templates = templatesOf(loader.resolver.variables);
  try {
    if (templates.loose.length === 0 && templates.families.size > 0) {
      expandOnDemand(loader, templates);
      return;
    }
  } catch (error) {
    if (!(error instanceof ExpansionFailure)) throw error;
  }
  expandAll(loader, templates);
}
