/** A file whose last two checks took longer than this waits for a pause in the typing. */
const QUICK_MS = 100;
const PAUSE_MS = 150;

/** Decides when open files are checked: the one being edited at once, and the others when the typing pauses. */
export class Schedule {
  private readonly urgent = new Set<string>();
  private readonly waiting = new Set<string>();
  private readonly slowRuns = new Map<string, number>();
  private soon: NodeJS.Immediate | undefined;
  private later: NodeJS.Timeout | undefined;

  /** `check` must not throw. */
  constructor(private readonly check: (uri: string) => void) {}

  /** `others` may read the edited file, or be read by it. */
  add(edited: string | undefined, others: readonly string[]): void {
    if (edited !== undefined && (this.slowRuns.get(edited) ?? 0) < 2) {
      this.urgent.add(edited);
      this.soon ??= setImmediate(() => {
        this.soon = undefined;
        for (const uri of this.urgent) this.run(uri);
      });
    } else if (edited !== undefined) this.waiting.add(edited);
    for (const uri of others) if (uri !== edited) this.waiting.add(uri);
    this.wait(edited === undefined ? 0 : PAUSE_MS);
  }

  /** One file at a time, so that requests are answered in between. */
  private wait(delay: number): void {
    clearTimeout(this.later);
    const [next] = this.waiting;
    if (next === undefined) return;
    this.later = setTimeout(() => {
      this.run(next);
      this.wait(0);
    }, delay);
  }

  private run(uri: string): void {
    const slowRuns = this.slowRuns.get(uri) ?? 0;
    this.forget(uri);
    const start = performance.now();
    this.check(uri);
    if (performance.now() - start > QUICK_MS) this.slowRuns.set(uri, slowRuns + 1);
  }

  forget(uri: string): void {
    for (const set of [this.urgent, this.waiting, this.slowRuns]) set.delete(uri);
  }

  stop(): void {
    clearImmediate(this.soon);
    clearTimeout(this.later);
  }
}
