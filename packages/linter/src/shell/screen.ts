import { maskExpansions } from '@bblint/parser';
import type { ShellSource } from '@bblint/parser';
import { CHECKED_COMMANDS } from './bashisms/commands';
import { mentionsBashVariable } from './bashisms/variables';

/*
 * Most functions are plain commands inside plain ifs and loops. These patterns describe a part of the shell in which
 * no check finds a fault, so that such a function need not be parsed. Whatever they do not know goes to the parser.
 */
const { raw } = String;
const BLANK = raw`(?:[ \t]|\\\n)`;
const BLANKS = raw`(?:\\\n)*[ \t]${BLANK}*`;
const ENDS = raw`(?=[ \t\n;])`;
const VARIABLE = raw`\$(?:[A-Za-z\d@?]|\{[A-Za-z]\w*(?:%%?|##?|:-)[\w*./-]*\})`;
const BARE = raw`[\w./:=%@,*?-]|(?<=\w)#|\+(?!=)|\{\}|${VARIABLE}`;
const QUOTED = raw`[^"$\x60\\]|${VARIABLE}`;

const KEYWORDS = 'if then elif else fi for in do done while until case esac function select coproc time'.split(' ');
const SPECIAL = [...KEYWORDS, ...CHECKED_COMMANDS].map((name) => name.replace(/[.[]/, '\\$&')).join('|');
const PROGRAM = raw`(?!(?:${SPECIAL})(?![\w./-]))[\w./:-]+`;

const INNER = raw`(?:${PROGRAM}|echo(?= "?[\w$]))(?: +(?:${BARE}|'[^'\x60\\]*'|"(?:${QUOTED})*")+)*`;
const pipelineUpTo = (closer: string): string => raw`(?:${INNER}(?: *\| *(?!${closer})|(?=${closer})))+${closer}`;
const SUBSTITUTION = raw`\$\(${pipelineUpTo(raw`\)`)}|\x60${pipelineUpTo(raw`\x60`)}`;
const WORD = raw`(?:${BARE}|\\[^\n]|'[^']*'|"(?:${QUOTED}|\\[^])*"|${SUBSTITUTION})+`;
const ARGUMENTS = raw`(?:${BLANKS}(?:2>&1|>&2|(?:(?:2?>>?|<) *)?${WORD}))*`;

/** These are plain without options, and echo without escapes too. */
const BUILTIN = raw`(?:cd|export|local|unset)(?= +"?[\w/.$])|echo(?= +["']?[^-\s"'\\])(?=(?:[^\n\\"'\x60#]|\\\n|"[^"\\\x60]*"|'[^'\\]*')*\n)`;
/** An operand that cannot vanish, and is neither an operator nor the bare name of a variable. */
const OPERAND = raw`(?:"(?=[a-z\d_$/"])(?:${QUOTED})*"|[\w.-]*/(?:[\w./-]|${VARIABLE})*|[a-z]+|'[a-z]*')`;
const CONDITION = raw`(?:! )?(?:-[defhLnprswxz] ${OPERAND}|${OPERAND} !?= ${OPERAND}|"(?:_+|\$\w+)")`;
const CONDITIONS = raw`${CONDITION}(?: -[ao] ${CONDITION})*`;
const FIXED = raw`\[ ${CONDITIONS} \]|test ${CONDITIONS}|(?:exit|return)(?: \d)?|set [-+][ex]|cd -|type \w+`;

/** A group says what kind of token it is. Without one, the token is a command. The last is a line end after it. */
const TOKEN = raw`${BLANK}*(?:${[
  raw`((?:#.*)?\n)|(;)|(&&|\|\|?)`,
  raw`((?:if|elif)(?: !(?= +\w))?|then|else|fi|do|done)${ENDS}`,
  raw`(for [A-Za-z]\w* in)(?:${BLANKS}${WORD})*${ENDS}`,
  raw`(?:${FIXED}|[A-Za-z_]\w*=(?:${WORD})?|(?:${PROGRAM}|${BUILTIN})${ARGUMENTS})${ENDS}`,
].join('|')})(${BLANK}*\n)?`;

const LETTERS: Readonly<Record<string, string>> = {
  if: 'i',
  then: 't',
  elif: 'l',
  else: 'e',
  fi: 'f',
  do: 'd',
  done: 'o',
};
const BLOCK =
  /in*(?:c[;n]n*)+tn*(?:c[;n]n*)+(?:ln*(?:c[;n]n*)+tn*(?:c[;n]n*)+)*(?:en*(?:c[;n]n*)+)?f|r[;n]n*dn*(?:c[;n]n*)+o|c&n*c/g;

const LONGEST = 20_000;
const MOST_ROUNDS = 12;
let token: RegExp | undefined;

/** Given a long text first, V8 goes straight to machine code. Its bytecode for this pattern takes four times as long. */
function compileToken(): RegExp {
  const pattern = new RegExp(TOKEN, 'y');
  pattern.test(';'.repeat(1000));
  return pattern;
}

function letterOf({ 1: newline, 2: semicolon, 3: joint, 4: keyword, 5: loop }: RegExpExecArray): string {
  if (keyword !== undefined) return LETTERS[keyword.replace(' !', '')] ?? '';
  return newline ? 'n' : semicolon ? ';' : joint ? '&' : loop ? 'r' : 'c';
}

/** Folds each block and each joined pair into one command, until only commands are left. */
function isWellFormed(letters: string): boolean {
  let rest = letters;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    if (/^n*(?:c[;n]n*)*$/.test(rest)) return true;
    rest = rest.replace(BLOCK, 'c');
  }
  return false;
}

/** Whether code is certain to hold no syntax error, bashism or broken test. */
export function isPlainShell({ text: written, expansions }: ShellSource): boolean {
  if (written.length > LONGEST || written.includes('/dev/tcp') || written.includes('/dev/udp')) return false;
  if (mentionsBashVariable(written)) return false;
  const { text } = maskExpansions(written, expansions);
  token ??= compileToken();
  token.lastIndex = 0;
  let letters = '';
  while (token.lastIndex < text.length) {
    const match = token.exec(text);
    if (match === null) return false;
    letters += letterOf(match);
    if (match[6] !== undefined) letters += 'n';
  }
  return isWellFormed(letters);
}
