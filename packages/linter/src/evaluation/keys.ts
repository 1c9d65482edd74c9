import { LimitExceeded } from '../datastore/limits';
import { hasHole } from '../datastore/unknown';
import { ExpansionFailure } from '../inline-python/host';
import type { Loader } from './loader';

/** Key expansion. Every name is expanded before any is moved, and one that cannot be known stays as it is written. */
export function expandKeys({ resolver, record }: Loader): void {
  const { variables } = resolver;
  const moves = new Map<string, string>();
  for (const name of variables.templatedNames()) {
    const slot = variables.slot(name);
    if (slot === undefined) continue;
    try {
      if (!(slot.content ?? slot.flags ?? slot.operations ?? resolver.winner(slot))) continue;
      const expanded = resolver.expand(name);
      if (expanded !== name && !hasHole(expanded)) moves.set(name, variables.names.normal(expanded));
    } catch (error) {
      if (!(error instanceof ExpansionFailure)) throw error;
      const { node, reading } = slot.last ?? {};
      const cause = error instanceof LimitExceeded ? 'limit' : 'expansion';
      const message = `cannot expand the name ${name}: ${error.message}`;
      if (node && reading) record.errors.push({ cause, message, file: reading.file, range: node.range, reading });
    }
  }
  for (const name of [...moves.keys()].sort()) variables.rename(name, moves.get(name) ?? name);
}
