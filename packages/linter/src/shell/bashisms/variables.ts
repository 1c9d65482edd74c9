import { quotingAt, spanOf } from '@bblint/parser';
import type { ShellCode, ShellPlace, ShellSpan } from '@bblint/parser';
import { defines } from '../words';
import type { Bashism } from './messages';

/** What the metadata round the code says. */
export interface Definitions {
  /** Whether BitBake has a variable or function of this name. */
  has(name: string): boolean;
  /** Whether every layer was read, so that a name which `has` denies is not set by a missing one. */
  isComplete(): boolean;
}

const NOTHING = 'do without it';

const VARIABLES: ReadonlyMap<string, string> = new Map([
  ['RANDOM', "write $(awk 'BEGIN { srand(); print int(rand() * 32768) }'), or use mktemp"],
  ['SRANDOM', 'read /dev/urandom with od'],
  ['UID', 'write $(id -ru)'],
  ['EUID', 'write $(id -u)'],
  ['HOSTNAME', 'write $(uname -n)'],
  ['HOSTTYPE', 'write $(uname -m)'],
  ['MACHTYPE', 'write $(uname -m)'],
  ['OSTYPE', 'write $(uname -s)'],
  ['SECONDS', 'use $(date +%s)'],
  ['EPOCHSECONDS', 'write $(date +%s)'],
  ['EPOCHREALTIME', 'write $(date +%s.%N)'],
  ['PIPESTATUS', 'run the commands one by one, with a temporary file between them'],
  ['BASH_SOURCE', 'write $0, or the path itself'],
  ['BASH_REMATCH', 'use sed or expr'],
  ['BASHPID', "write $(sh -c 'echo $PPID')"],
  ['FUNCNAME', "write the function's name"],
  ['_', 'keep the value in a variable'],
  ...['BASHOPTS', 'DIRSTACK', 'SHELLOPTS', 'SHLVL', 'TIMEFORMAT', 'TMOUT'].map((name) => [name, NOTHING] as const),
]);

/** Layers use these names for variables of their own. */
const COMMON_NAMES = new Set(['UID', 'HOSTNAME', 'HOSTTYPE', 'OSTYPE', 'MACHTYPE', 'SECONDS']);

/** BASH_VERSION is left out: reading it is how a portable script asks which shell it is in. */
const BASH_STATE = /^BASH_(ALIASES|ARG[CV]0?|CMDS|COMMAND|EXECUTION_STRING|LINENO|SUBSHELL|VERSINFO)$/;

/** Variables that steer bash when they are set. */
export const SETTINGS: ReadonlySet<string> = new Set(['GLOBIGNORE', 'TIMEFORMAT', 'TMOUT']);

const MENTION = new RegExp(`\\$\\{?(?:BASH_|(?:${[...VARIABLES.keys()].join('|')})\\b)|${[...SETTINGS].join('|')}`);

export function mentionsBashVariable(text: string): boolean {
  return MENTION.test(text);
}

function variable(code: ShellCode, name: string, span: ShellSpan, definitions: Definitions): Bashism | undefined {
  const instead = VARIABLES.get(name) ?? (BASH_STATE.test(name) ? NOTHING : undefined);
  if (instead === undefined || definitions.has(name) || defines(code, name)) return undefined;
  return { id: 'variable', span, data: { name, instead } };
}

export function shellVariable(
  code: ShellCode,
  place: ShellPlace,
  name: string,
  definitions: Definitions,
): Bashism | undefined {
  const span = spanOf(place);
  // `$` before one of BitBake's expansions is followed by its mask.
  return code.source.text.slice(...span).includes(name) ? variable(code, name, span, definitions) : undefined;
}

/** `${RANDOM}` is BitBake's to expand, and is left for the shell when BitBake has no such variable. */
export function leftoverReferences(code: ShellCode, definitions: Definitions): Bashism[] {
  if (!mentionsBashVariable(code.source.text)) return [];
  return code.holes.flatMap((hole) => {
    if (hole.type !== 'BBReference' || (COMMON_NAMES.has(hole.name) && !definitions.isComplete())) return [];
    const fault = variable(code, hole.name, [hole.start, hole.end], definitions);
    if (fault === undefined || code.text[hole.start - 1] === '\\') return [];
    const quoting = quotingAt(code, hole.start);
    return quoting === 'single' || quoting === 'comment' ? [] : fault;
  });
}
