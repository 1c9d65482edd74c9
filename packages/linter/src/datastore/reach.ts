import type { Datastore } from './datastore';
import { LIMITS } from './limits';

/** An upper bound on what expanding a variable comes to, taken from unexpanded text: no Python runs for it. */
export interface Reach {
  readonly size: number;
  readonly depth: number;
  readonly meetsCycle: boolean;
}

const FLAT: Reach = { size: 0, depth: 0, meetsCycle: false };
const OPEN: Reach = { size: 0, depth: 0, meetsCycle: true };
const TOO_DEEP: Reach = { size: 0, depth: Infinity, meetsCycle: false };

/** A reference, or a quoted first argument, which inline Python may read as a variable. */
const MENTION = /\$\{([\w\-+./~:]+)\}|\( *['"]([\w\-+./~:]+)['"]/g;
const MOST_TEXTS = 20_000;

const mentionsByText = new Map<string, readonly string[]>();
const reachesByDatastore = new WeakMap<Datastore, Map<string, Reach>>();

/** The variables that a text may read, once for each time. */
export function mentionsIn(text: string): readonly string[] {
  let names = mentionsByText.get(text);
  if (names === undefined) {
    if (mentionsByText.size === MOST_TEXTS) mentionsByText.clear();
    names = Array.from(text.matchAll(MENTION), (match) => match[1] ?? match[2] ?? '');
    mentionsByText.set(text, names);
  }
  return names;
}

function walk(datastore: Datastore, name: string, reaches: Map<string, Reach>, level: number): Reach {
  const known = reaches.get(name);
  if (known) return known;
  if (level > LIMITS.referenceDepth) return TOO_DEEP;
  const text = datastore.raw(name) ?? '';
  let reach = { ...FLAT, size: text.length };
  if (text.includes('${')) {
    reaches.set(name, OPEN);
    for (const mention of mentionsIn(text)) {
      const { size, depth, meetsCycle } = walk(datastore, mention, reaches, level + 1);
      reach = {
        size: reach.size + size,
        depth: Math.max(reach.depth, depth + 1),
        meetsCycle: reach.meetsCycle || meetsCycle,
      };
    }
  }
  reaches.set(name, reach);
  return reach;
}

/** A sieve that is cheap enough for every assignment. Only `Datastore.value` can confirm what it suggests. */
export function reachOf(datastore: Datastore, name: string): Reach {
  let reaches = reachesByDatastore.get(datastore);
  if (reaches === undefined) reachesByDatastore.set(datastore, (reaches = new Map<string, Reach>()));
  return walk(datastore, name, reaches, 0);
}
