import type { Sh, ShellCode, ShellPlace } from '@bblint/parser';
import { readConditions } from '../conditions';
import { replacing } from '../fault';
import { argumentsOf, defines, nameOf, optionsOf } from '../words';
import type { ShellWord } from '../words';
import type { Bashism } from './messages';
import { echo, printf } from './output';
import type { Definitions } from './variables';

const NOTHING = 'do without it';
const SUBSHELL = 'write (cd DIR && ...), or cd back afterwards';
const LOOP = 'use a while read loop';
const PLAIN = 'use a plain assignment, or local';

/** The builtins that dash lacks, and what to write for each. */
const BUILTINS: ReadonlyMap<string, string> = new Map([
  ['source', 'write . FILE'],
  ['pushd', SUBSHELL],
  ['popd', SUBSHELL],
  ['dirs', 'write $PWD'],
  ['let', 'write NAME=$(expr ...)'],
  ['declare', PLAIN],
  ['typeset', PLAIN],
  ['mapfile', LOOP],
  ['readarray', LOOP],
  ['shopt', 'use find, or test each match with [ -e "$file" ]'],
  ['builtin', 'write command'],
  ['disown', 'start the command with nohup'],
  ['setvar', 'use eval'],
  ...['bind', 'caller', 'compgen', 'complete', 'compopt', 'enable', 'history', 'logout', 'suspend'].map(
    (name) => [name, NOTHING] as const,
  ),
]);

/** The option letters that dash's builtins take, and what to write for the others. */
const OPTIONS: ReadonlyMap<string, readonly [letters: string, instead?: string]> = new Map([
  ['alias', ['']],
  ['cd', ['LP']],
  ['command', ['pvV']],
  ['exec', ['']],
  ['export', ['p', 'export only variables, and remove one with unset']],
  ['hash', ['rv', 'write command -v']],
  ['jobs', ['lp']],
  ['local', ['', 'write local NAME']],
  ['printf', ['', 'write NAME=$(printf ...)']],
  ['read', ['rp', 'split with IFS and read -r, or use head, dd or xargs -0']],
  ['readonly', ['p']],
  ['trap', ['']],
  ['type', ['', 'write command -v']],
  ['ulimit', ['HSatfdscmlpnvwr']],
  ['umask', ['S']],
  ['unset', ['fv']],
  ['wait', ['', 'wait for each process by its id']],
]);

const SET_LETTERS = 'abCEefIimnopsuVvx';
const SET_NAMES = new Set(
  `allexport emacs errexit ignoreeof interactive monitor noclobber noexec noglob nolog notify nounset privileged
   stdin verbose vi xtrace`.split(/\s+/),
);

const TEST_OPERATORS: ReadonlyMap<string, string> = new Map([
  ['-a', 'write -e'],
  ['-v', 'write [ -n "${NAME+set}" ]'],
  ['-o', 'look for the letter in $-'],
  ['-N', 'use find -newer'],
  ['-R', NOTHING],
  ['=~', 'write echo "TEXT" | grep -Eq REGEX'],
]);

function option(name: string, word: ShellWord, option: string, instead = NOTHING): Bashism {
  return { id: 'option', span: word.span, data: { name, option, instead } };
}

function unknownOption(name: string, args: readonly ShellWord[]): Bashism | undefined {
  const [letters, instead] = OPTIONS.get(name) ?? [];
  if (letters === undefined) return undefined;
  for (const word of optionsOf(args)) {
    // What follows -p is its prompt.
    const given = name === 'read' ? word.value.replace(/p.*/s, '') : word.value;
    const letter = given.match(/[^-]/g)?.find((letter) => !letters.includes(letter));
    if (letter === undefined) continue;
    const isFormat = name === 'printf' && word.value !== '-v';
    return option(name, word, `-${letter}`, isFormat ? 'write printf -- FORMAT' : instead);
  }
  return undefined;
}

/** The options of `set`, which `sh` takes too. */
function shellOptions(name: string, args: readonly ShellWord[]): Bashism | undefined {
  const letters = name === 'sh' ? `${SET_LETTERS}cl` : SET_LETTERS;
  let isName = false;
  for (const word of args) {
    const { literal } = word;
    if (literal === undefined || literal === '--' || (!isName && !/^[-+]./.test(literal))) return undefined;
    if (isName && !SET_NAMES.has(literal)) {
      const instead = literal === 'pipefail' ? 'run the commands one by one, with a temporary file' : NOTHING;
      return option(name, word, `-o ${literal}`, instead);
    }
    if (literal.startsWith('--')) return option(name, word, literal);
    const letter = isName ? undefined : literal.match(/\w/g)?.find((letter) => !letters.includes(letter));
    if (letter !== undefined) return option(name, word, `-${letter}`);
    isName = !isName && literal.includes('o');
  }
  return undefined;
}

function test(name: string, all: readonly ShellWord[]): Bashism[] {
  const args = name === '[' && all.at(-1)?.literal === ']' ? all.slice(0, -1) : all;
  const { conditions, stray } = readConditions(args);
  // After a word that the grammar cannot place, such as an expansion that holds an operator, == is still ==.
  const rest = stray ? args.slice(args.indexOf(stray), -1).filter(({ literal }) => literal === '==') : [];
  const operators = conditions.flatMap((condition) => (condition.kind === 'word' ? [] : condition.operator));
  return [...operators, ...rest].flatMap(({ value: operator, span }): Bashism[] => {
    if (operator === '==') return [{ id: 'doubleEquals', span, fix: replacing(span, '=') }];
    const instead = TEST_OPERATORS.get(operator);
    const fix = operator === '-a' ? replacing(span, '-e', args.length === 2) : undefined;
    return instead === undefined ? [] : [{ id: 'testOperator', span, data: { operator, instead }, fix }];
  });
}

function trap(args: readonly ShellWord[]): Bashism[] {
  return args.slice(args[0]?.literal === '--' ? 2 : 1).flatMap(({ literal: name = '', span }): Bashism[] => {
    if (/^(ERR|DEBUG|RETURN)$/i.test(name)) {
      return [{ id: 'signal', span, data: { name, instead: 'trap EXIT, and look at $? there' } }];
    }
    if (!/^SIG/i.test(name)) return [];
    const bare = name.slice(3);
    return [{ id: 'signal', span, data: { name, instead: `write ${bare}` }, fix: replacing(span, bare) }];
  });
}

function status(name: string, [word]: readonly ShellWord[]): Bashism | undefined {
  const status = word?.literal ?? '';
  const isOdd = /^-(\d+|-)$/.test(status) || (name === 'return' && Number(status) > 255);
  return word && isOdd ? { id: 'status', span: word.span, data: { name, status } } : undefined;
}

function read(name: ShellWord, args: readonly ShellWord[]): Bashism | undefined {
  const options = optionsOf(args);
  const prompts = options.at(-1)?.value.endsWith('p') ? 1 : 0;
  return args.length > options.length + prompts ? undefined : { id: 'readWithoutName', span: name.span };
}

function missingBuiltin(word: ShellWord, args: readonly ShellWord[]): Bashism {
  const name = word.value;
  const fix = name === 'source' && args.length === 1 ? replacing(word.span, '.') : undefined;
  return { id: 'builtin', span: word.span, data: { name, instead: BUILTINS.get(name) ?? NOTHING }, fix };
}

function check(word: ShellWord, args: readonly ShellWord[]): Bashism | Bashism[] | undefined {
  const name = word.value;
  if (BUILTINS.has(name)) return missingBuiltin(word, args);
  const unknown = unknownOption(name, args);
  if (unknown) return unknown;
  switch (name) {
    case '[':
    case 'test':
      return test(name, args);
    case 'echo':
      return echo(word, args);
    case 'printf':
      return printf(args);
    case 'read':
      return read(word, args);
    case 'trap':
      return trap(args);
    case 'set':
      return shellOptions(name, args);
    case 'sh':
    case '/bin/sh':
      return shellOptions('sh', args);
    case 'exit':
    case 'return':
      return status(name, args);
    case '.': {
      const extra = args.slice(1).find((arg) => !arg.mayVanish);
      return extra && !args[0]?.mayVanish ? { id: 'sourceArguments', span: extra.span } : undefined;
    }
    case 'command':
    case 'eval':
      // After eval, quotes are read twice, so only the name can be judged.
      if (args[0] === undefined || optionsOf(args).length > 0) return undefined;
      return name === 'command' || BUILTINS.has(args[0].value) ? check(args[0], args.slice(1, 64)) : undefined;
    default:
      return undefined;
  }
}

/** Every command that may be a bashism, or be given one. */
export const CHECKED_COMMANDS: ReadonlySet<string> = new Set([
  ...BUILTINS.keys(),
  ...OPTIONS.keys(),
  ...['[', 'test', 'echo', 'set', 'sh', '/bin/sh', 'exit', 'return', '.', 'eval'],
]);

/** Builtins that dash lacks, and uses of its own that it does not understand. */
export function commandBashisms(
  code: ShellCode,
  place: ShellPlace<Sh.Command>,
  definitions: Definitions,
): Bashism | Bashism[] | undefined {
  const name = place.node.name?.text ?? '';
  const word = CHECKED_COMMANDS.has(name) ? nameOf(code, place) : undefined;
  if (word === undefined) return undefined;
  if (BUILTINS.has(name) && (defines(code, `${name}()`) || definitions.has(name))) return undefined;
  return check(word, argumentsOf(code, place));
}
