import type { Datastore } from '../datastore/datastore';
import type { Uri } from './uri';

/** The variables that may hold the revision of each name of an address, in the order in which BitBake tries them. */
export function revisionVariables({ parameters }: Uri): string[][] {
  return (parameters.get('name') ?? 'default').split(',').map((name) => [`SRCREV_${name}`, 'SRCREV']);
}

/** The first of the variables that is set. It may have holes. */
export function revisionIn(datastore: Datastore, variables: readonly string[]): string | undefined {
  return variables.map((name) => datastore.text(name)).find((text) => text && text !== 'INVALID');
}
