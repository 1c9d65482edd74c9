import { childrenOf, memoizeBySource, type BBKey, type BBNode, type BBStatement, type Release } from '@bblint/parser';
import { Context, type ActiveRule, type FileRun } from './context';

type Call = (node: BBNode, statement?: BBStatement) => void;
type Calls = Readonly<Record<string, Call | undefined>>;

interface Listener {
  readonly ruleId: string;
  readonly call: Call;
}

const INNER_TYPES = ['BBKey', 'BBOverride', 'BBText', 'BBReference', 'BBInlinePython'];
const NO_CALLS: Calls = {};

/** What is known of one spelling of a key: the rules that want it, in each kind of statement. */
interface Wanted {
  plain: readonly ActiveRule[] | undefined;
  flagged: readonly ActiveRule[] | undefined;
  function: readonly ActiveRule[] | undefined;
}

/** A set of rules, parted into those that hear of everything and those that have a `keySieve`. */
class Audience {
  readonly general: readonly ActiveRule[];
  private readonly sieved: readonly ActiveRule[];
  private readonly wantedFor = memoizeBySource((): Wanted => ({
    plain: undefined,
    flagged: undefined,
    function: undefined,
  }));

  constructor(
    readonly rules: readonly ActiveRule[],
    readonly release: Release,
  ) {
    this.general = rules.filter(({ rule }) => rule.definition.keySieve === undefined);
    this.sieved = rules.filter(({ rule }) => rule.definition.keySieve !== undefined);
  }

  private sift(key: BBKey, isFunction: boolean): ActiveRule[] {
    return this.sieved.filter(({ rule }) => rule.definition.keySieve?.(key, isFunction));
  }

  wanting(key: BBKey, isFunction: boolean): readonly ActiveRule[] {
    const wanted = this.wantedFor(key.text);
    if (isFunction) return (wanted.function ??= this.sift(key, true));
    return key.flag ? (wanted.flagged ??= this.sift(key, false)) : (wanted.plain ??= this.sift(key, false));
  }
}

let lastAudience: Audience | undefined;

function audienceOf({ setup: { rules }, workspace: { release } }: FileRun): Audience {
  if (lastAudience?.rules !== rules || lastAudience.release !== release) lastAudience = new Audience(rules, release);
  return lastAudience;
}

/** One walk over a file's tree. */
class Walk {
  private readonly audience: Audience;
  private readonly listeners = new Map<string, Listener[]>();
  /** The rules with a sieve that something has passed. */
  private readonly started = new Map<ActiveRule, Calls>();

  constructor(private readonly run: FileRun) {
    this.audience = audienceOf(run);
  }

  private create(active: ActiveRule): Calls {
    const { run } = this;
    run.currentRule = active.rule.name;
    run.currentRange = run.file.tree.range;
    try {
      return active.rule.definition.create(new Context(run, active)) as Calls;
    } catch (error) {
      run.failures.set(active.rule.name, error);
      return NO_CALLS;
    }
  }

  private call(ruleId: string, call: Call, node: BBNode, statement?: BBStatement): void {
    const { run } = this;
    if (run.failures.size > 0 && run.failures.has(ruleId)) return;
    run.currentRule = ruleId;
    try {
      call(node, statement);
    } catch (error) {
      run.failures.set(ruleId, error);
    }
  }

  private emit(type: string, node: BBNode, statement?: BBStatement): void {
    const listening = this.listeners.get(type);
    if (listening === undefined) return;
    this.run.currentRange = (statement ?? node).range;
    for (const { ruleId, call } of listening) this.call(ruleId, call, node, statement);
  }

  private emitToSieved(node: BBStatement, key: BBKey): void {
    for (const active of this.audience.wanting(key, node.type === 'BBFunction')) {
      let calls = this.started.get(active);
      if (calls === undefined) this.started.set(active, (calls = this.create(active)));
      const call = calls[node.type];
      this.run.currentRange = node.range;
      if (call) this.call(active.rule.name, call, node);
    }
  }

  private enter(parent: BBNode, statement: BBStatement): void {
    for (const node of childrenOf(parent)) {
      this.emit(node.type, node, statement);
      this.enter(node, statement);
    }
  }

  walk(): void {
    const { listeners, run } = this;
    const { tree } = run.file;
    for (const active of this.audience.general) {
      const calls = this.create(active);
      for (const type in calls) {
        const call = calls[type];
        const listener = call && { ruleId: active.rule.name, call };
        if (listener && !listeners.get(type)?.push(listener)) listeners.set(type, [listener]);
      }
    }
    const goesInside = INNER_TYPES.some((type) => listeners.has(type));
    this.emit('BBFile', tree);
    for (const node of tree.body) {
      this.emit(node.type, node);
      if ((node.type === 'BBAssignment' || node.type === 'BBFunction') && node.key) this.emitToSieved(node, node.key);
      if (goesInside) this.enter(node, node);
    }
    this.emit('BBFile:exit', tree);
    run.currentRange = undefined;
  }
}

/** Runs the rules in one walk over the tree. One that throws is dropped for this file. */
export function dispatch(run: FileRun): void {
  new Walk(run).walk();
}
