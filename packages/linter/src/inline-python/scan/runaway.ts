/** An open loop, a product or shift, a padding, or a pattern that repeats a group. */
const UNBOUNDED = /\b(?:while|range|lambda|[lr]just|zfill|center)\b|[\w'")\]]\s*(?:\*|<<)=?\s*[\w('"[]|\)[+*{]/;
const CALL = /(?<![\w.]|def )[A-Za-z_]\w*(?=\s*\()/g;
const MOST_DEFINITIONS = 20;

/**
 * Whether code may do far more work than the values that it reads account for. It errs towards yes.
 * `definition` gives the source of a `def`; one that is reached twice may be recursive.
 */
export function mayRunAway(code: string, definition: (name: string) => string | undefined): boolean {
  const called = new Set<string>();
  const pending = [code];
  for (const source of pending) {
    if (UNBOUNDED.test(source) || called.size > MOST_DEFINITIONS) return true;
    for (const name of new Set(source.match(CALL))) {
      const body = definition(name);
      if (body === undefined) continue;
      if (called.has(name)) return true;
      called.add(name);
      pending.push(body);
    }
  }
  return false;
}
