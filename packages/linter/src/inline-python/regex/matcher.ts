import { spend, unsupported } from '../runtime/run';
import { parseRegex, type Branches, type CharacterTest, type Term } from './syntax';

/** The start and end of the whole match and then of each group, or -1 twice for a group that took no part. */
export type Spans = readonly number[];

export interface Regex {
  readonly groups: number;
  readonly names: ReadonlyMap<string, number>;
  /** The match that starts at `start` and whose end `accepts` allows. */
  matchAt(text: string, start: number, accepts: (end: number) => boolean): Spans | undefined;
}

interface Attempt {
  readonly text: string;
  spans: number[];
}

type Rest = (at: number) => boolean;

/** Whether a term matches at an offset in some way that lets the rest of the pattern match too. */
type Matcher = (attempt: Attempt, at: number, rest: Rest) => boolean;

type Repeat = Extract<Term, { kind: 'repeat' }>;

/** JavaScript's own engine cannot be interrupted, so this one pays for each move out of the interpreter's steps. */
const STEPS_PER_MOVE = 0.25;

function widthOfTerm(term: Term): number {
  if (term.kind === 'group') return widthOf(term.branches);
  if (term.kind === 'repeat') return term.min === term.max ? term.min * widthOfTerm(term.term) : NaN;
  return term.kind === 'reference' ? NaN : Number(term.kind === 'character');
}

/** `NaN` unless every match has the same length. */
function widthOf(branches: Branches): number {
  const [first = 0, ...others] = branches.map((terms) => terms.reduce((sum, term) => sum + widthOfTerm(term), 0));
  return others.every((width) => width === first) ? first : NaN;
}

/** A loop, where the general case would recurse once for each character. */
function repeatCharacter(test: CharacterTest, { min, max, lazy }: Repeat): Matcher {
  return ({ text }, at, rest) => {
    const limit = Math.min(text.length, at + max);
    let end = at;
    for (; ; end++) {
      spend(STEPS_PER_MOVE);
      if (lazy && end - at >= min && rest(end)) return true;
      if (end >= limit || !test(text.charCodeAt(end))) break;
    }
    for (; !lazy && end - at >= min; end--) if (rest(end)) return true;
    return false;
  };
}

function repeatTerm({ term, min, max, lazy }: Repeat): Matcher {
  const body = compileTerm(term);
  return (attempt, start, rest) => {
    function turn(at: number, count: number, previous: number): boolean {
      spend(STEPS_PER_MOVE);
      if (count < min) return body(attempt, at, (end) => turn(end, count + 1, previous));
      if (lazy && rest(at)) return true;
      // A turn that matched nothing is the last.
      if (count < max && at !== previous && body(attempt, at, (end) => turn(end, count + 1, at))) return true;
      return !lazy && rest(at);
    }
    return turn(start, 0, -1);
  };
}

function capture(body: Matcher, index: number): Matcher {
  return (attempt, at, rest) =>
    body(attempt, at, (end) => {
      const before = attempt.spans;
      spend((STEPS_PER_MOVE * before.length) / 8);
      attempt.spans = before.toSpliced(2 * index, 2, at, end);
      if (rest(end)) return true;
      attempt.spans = before;
      return false;
    });
}

function lookAround({ behind, wanted, branches }: Extract<Term, { kind: 'look' }>): Matcher {
  const [body, back] = [compileBranches(branches), behind ? widthOf(branches) : 0];
  if (Number.isNaN(back)) unsupported('a look-behind of no fixed width');
  return (attempt, at, rest) => {
    const before = attempt.spans;
    if ((at >= back && body(attempt, at - back, () => true)) === wanted && rest(at)) return true;
    attempt.spans = before;
    return false;
  };
}

function compileTerm(term: Term): Matcher {
  switch (term.kind) {
    case 'character':
      return ({ text }, at, rest) => at < text.length && term.test(text.charCodeAt(at)) && rest(at + 1);
    case 'anchor':
      return ({ text }, at, rest) => term.holds(text, at) && rest(at);
    case 'group':
      return term.index ? capture(compileBranches(term.branches), term.index) : compileBranches(term.branches);
    case 'look':
      return lookAround(term);
    case 'reference':
      return ({ text, spans }, at, rest) => {
        const [start = -1, end = -1] = spans.slice(2 * term.index, 2 * term.index + 2);
        spend((STEPS_PER_MOVE * (end - start)) / 8);
        return start >= 0 && text.startsWith(text.slice(start, end), at) && rest(at + end - start);
      };
    case 'repeat':
      return term.term.kind === 'character' ? repeatCharacter(term.term.test, term) : repeatTerm(term);
  }
}

function compileSequence(terms: readonly Term[]): Matcher {
  return terms.map(compileTerm).reduceRight<Matcher>(
    (tail, head) => (attempt, at, rest) => {
      spend(STEPS_PER_MOVE);
      return head(attempt, at, (end) => tail(attempt, end, rest));
    },
    (_, at, rest) => {
      spend(STEPS_PER_MOVE);
      return rest(at);
    },
  );
}

function compileBranches(branches: Branches): Matcher {
  const matchers = branches.map(compileSequence);
  return (attempt, at, rest) => matchers.some((matcher) => matcher(attempt, at, rest));
}

const MAX_REMEMBERED = 500;
const MAX_PATTERN_LENGTH = 20_000;
const compiled = new Map<string, Regex>();

export function compileRegex(pattern: string, flags: number): Regex {
  if (pattern.length > MAX_PATTERN_LENGTH) unsupported(`a regex of more than ${MAX_PATTERN_LENGTH} characters`);
  // The price is the same when the pattern is remembered, so that no value depends on what was evaluated before it.
  spend(pattern.length);
  const key = `${flags} ${pattern}`;
  const known = compiled.get(key);
  if (known) return known;
  const { branches, groups, names } = parseRegex(pattern, flags);
  const matcher = compileBranches(branches);
  const unset = new Array<number>(2 * groups + 2).fill(-1);
  const regex: Regex = {
    groups,
    names,
    matchAt(text, start, accepts) {
      const attempt = { text, spans: unset };
      let last = start;
      return matcher(attempt, start, (end) => accepts((last = end)))
        ? attempt.spans.toSpliced(0, 2, start, last)
        : undefined;
    },
  };
  if (compiled.size >= MAX_REMEMBERED) compiled.clear();
  compiled.set(key, regex);
  return regex;
}
