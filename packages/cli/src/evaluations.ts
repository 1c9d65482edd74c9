import { RecipeVariants, type Evaluation, type Project } from '@bblint/linter';
import type { Command } from 'commander';
import { withSharedFlags, type SharedFlags } from './session';

/** The flags of the commands that show values. */
export interface ValueFlags extends SharedFlags {
  readonly json?: boolean;
  readonly standalone?: boolean;
  readonly variant?: string;
}

export function withValueFlags(command: Command): Command {
  return withSharedFlags(
    command
      .option('--json', 'print JSON')
      .option('--standalone', 'start from an empty datastore, without layers or bitbake.conf')
      .option('--variant <name>', 'a variant of the recipe: native, nativesdk, lib32, or a version in BBVERSIONS'),
  );
}

/** Evaluations of files that were asked for earlier must not be used after this. */
export function variantsOf(project: Project, path: string, { standalone }: ValueFlags): RecipeVariants {
  project.trim();
  const release = project.optionsFor(path).release ?? project.workspaceOf(path).release;
  return new RecipeVariants(release, (variant) =>
    standalone ? project.evaluateStandalone(path, variant) : project.evaluate(path, variant),
  );
}

/** The evaluation that `--variant` asks for, or why there is none. */
export function chooseVariant(variants: RecipeVariants, name: string | undefined): Evaluation | string {
  if (variants.problem !== undefined) return variants.problem;
  if (name === undefined) return variants.main;
  const known = [...variants.extensions, ...variants.versions];
  const why = known.length > 0 ? `there is ${known.join(', ')}` : 'variants come from BBCLASSEXTEND in a recipe';
  return variants.named(name) ?? `no variant "${name}"; ${why}`;
}
