import { splitWords, type BBText } from '@bblint/parser';
import type { Datastore } from './datastore';
import { LIMITS } from './limits';

/** An upper bound on what expanding a text comes to. */
export interface Reach {
  size: number;
  depth: number;
}

const TOO_DEEP: Reach = { size: 0, depth: Infinity };

/** A reference, or a quoted first argument, which inline Python may read as a variable. */
const MENTION = /\$\{([\w\-+./~:]+)\}|\( *['"]([\w\-+./~:]+)['"]/g;
/** Nearly every value leads through these. They are followed only from a statement that sets one of them. */
const STOCK: ReadonlySet<string> = new Set(
  splitWords(`
    BP BPN D DISTRO_FEATURES PACKAGE_ARCH PN PV STAGING_DIR_HOST STAGING_DIR_NATIVE THISDIR UNPACKDIR WORKDIR base_libdir bindir
    datadir includedir libdir libexecdir localstatedir prefix sbindir sysconfdir
  `),
);
const MOST_TEXTS = 20_000;

const mentionsByText = new Map<string, string[]>();

/** The variables that a text may read, once for each time. */
export function mentionsIn(text: string): readonly string[] {
  let names = mentionsByText.get(text);
  if (names === undefined) {
    if (mentionsByText.size === MOST_TEXTS) mentionsByText.clear();
    names = [];
    for (let match = MENTION.exec(text); match; match = MENTION.exec(text)) names.push(match[1] ?? match[2] ?? '');
    mentionsByText.set(text, names);
  }
  return names;
}

/**
 * How variables refer to one another, taken from their unexpanded values, so that no Python runs. It is a sieve, cheap
 * enough for every assignment: only `Datastore.value` can confirm what it suggests.
 */
export class References {
  /** The variables that `reachOf` has found to lead back to themselves. */
  readonly circular = new Set<string>();
  private readonly reaches = new Map<string, Reach>();
  private readonly open: string[] = [];

  constructor(
    private readonly datastore: Datastore,
    private readonly followsStock: boolean,
  ) {}

  reachOf({ text, expansions }: BBText): Reach {
    const reach = { size: text.length, depth: 0 };
    for (const node of expansions) {
      if (node.type === 'BBReference' && node.expansions.length === 0) this.add(node.name, reach);
      else for (const name of mentionsIn(text.slice(node.start, node.end))) this.add(name, reach);
    }
    return reach;
  }

  private add(name: string, total: Reach): void {
    if (!this.followsStock && STOCK.has(name)) return;
    const { size, depth } = this.reaches.get(name) ?? this.follow(name);
    total.size += size;
    total.depth = Math.max(total.depth, depth + 1);
  }

  private follow(name: string): Reach {
    const { open } = this;
    if (open.includes(name)) {
      for (const member of open.slice(open.indexOf(name))) this.circular.add(member);
      return { size: 0, depth: 0 };
    }
    if (open.length > LIMITS.referenceDepth) return TOO_DEEP;
    const text = this.datastore.raw(name) ?? '';
    const reach = { size: text.length, depth: 0 };
    if (text.includes('${')) {
      open.push(name);
      for (const mention of mentionsIn(text)) this.add(mention, reach);
      open.pop();
    }
    this.reaches.set(name, reach);
    return reach;
  }
}

/** Only those of the latest file are kept: each holds on to its datastore. */
let thorough = new Map<Datastore, References>();
let quick = new Map<Datastore, References>();
let latestFile: object | undefined;

/** The references that matter to a statement of a file which sets the named variable. */
export function referencesFor(name: string, datastore: Datastore, file: object): References {
  if (file !== latestFile) {
    latestFile = file;
    // New maps, as one that is cleared leaves a trail by which V8 keeps its old entries until a full collection.
    thorough = new Map();
    quick = new Map();
  }
  const followsStock = STOCK.has(name);
  const known = followsStock ? thorough : quick;
  let references = known.get(datastore);
  if (references === undefined) known.set(datastore, (references = new References(datastore, followsStock)));
  return references;
}
