import type { ShellWord } from './words';

/** One of the conditions that `!`, `-a`, `-o` and parentheses join in the arguments of `test`. */
export type Condition =
  | { readonly kind: 'word'; readonly operand: ShellWord }
  | { readonly kind: 'unary'; readonly operator: ShellWord; readonly operand: ShellWord }
  | { readonly kind: 'binary'; readonly left: ShellWord; readonly operator: ShellWord; readonly right: ShellWord };

export interface Conditions {
  /** Those before `stray`. */
  readonly conditions: readonly Condition[];
  /** The first word that makes no sense where it stands. */
  readonly stray: ShellWord | undefined;
}

const UNARY = /^-[a-hknoprstuvwxzGLNORS]$/;
const BINARY = /^(==?|!=|=~|[<>]|-(eq|ne|lt|le|gt|ge|nt|ot|ef))$/;

function conditionAt(args: readonly ShellWord[], at: number): Condition | undefined {
  const [first, second, third] = args.slice(at, at + 3);
  if (first === undefined) return undefined;
  if (second && third && BINARY.test(second.literal ?? '')) {
    return { kind: 'binary', left: first, operator: second, right: third };
  }
  if (second && UNARY.test(first.literal ?? '')) return { kind: 'unary', operator: first, operand: second };
  return { kind: 'word', operand: first };
}

const LENGTHS = { word: 1, unary: 2, binary: 3 };

/** Reads the arguments of `test`, with bash's operators, taking each word for one argument. */
export function readConditions(args: readonly ShellWord[]): Conditions {
  const conditions: Condition[] = [];
  const open: ShellWord[] = [];
  let at = 0;
  for (let condition = conditionAt(args, at); condition; condition = conditionAt(args, at)) {
    at += LENGTHS[condition.kind];
    if (condition.kind === 'word' && at < args.length) {
      if (condition.operand.literal === '(') open.push(condition.operand);
      if (condition.operand.literal === '(' || condition.operand.literal === '!') continue;
    }
    conditions.push(condition);
    while (args[at]?.literal === ')' && open.pop()) at++;
    const joint = args[at++];
    if (joint === undefined) break;
    if ((joint.literal !== '-a' && joint.literal !== '-o') || at === args.length) return { conditions, stray: joint };
  }
  return { conditions, stray: open[0] };
}
