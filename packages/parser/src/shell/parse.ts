import { parse } from 'unbash';
import type { Command } from 'unbash';
import type { BBExpansion } from '../cst/nodes';
import { maskExpansions } from './mask';
import type { MaskedText } from './mask';
import { spanOf, walkScript } from './walk';
import type { ShellPlace } from './walk';

/** How deep command substitutions may nest. Real layers reach three. Other constructs may nest 256 deep. */
export const MAX_SHELL_NESTING = 32;

/** A function's body, or any other text with its `${...}`. */
export interface ShellSource {
  readonly text: string;
  readonly expansions: readonly BBExpansion[];
}

export interface ShellError {
  readonly message: string;
  readonly offset: number;
}

/** Shell code as bash reads it, with BitBake's expansions masked. */
export interface ShellCode extends MaskedText {
  readonly source: ShellSource;
  /** Each node before those inside it, without plain words and literal text. */
  readonly places: readonly ShellPlace[];
  /** The simple commands among `places`. */
  readonly commands: readonly ShellPlace<Command>[];
  /** In order of offset. The tree is a best guess after the first. */
  readonly errors: readonly ShellError[];
  /** The code nests past the limits, and has no places. */
  readonly tooDeep: boolean;
}

/** unbash drops a parenthesis after a command's name when no function follows. */
function droppedParenthesis(text: string, place: ShellPlace): ShellError | undefined {
  if (place.node.type !== 'Command' || place.node.name === undefined) return undefined;
  let [, offset] = spanOf(place, place.node.name);
  while (text[offset] === ' ' || text[offset] === '\t') offset++;
  return text[offset] === '(' ? { message: "unexpected token '('", offset } : undefined;
}

function errorsOf(text: string, places: readonly ShellPlace[]): ShellError[] {
  const errors: ShellError[] = [];
  for (const place of places) {
    const dropped = droppedParenthesis(text, place);
    if (dropped) errors.push(dropped);
    if (place.node.type !== 'Script') continue;
    for (const { message, pos } of place.node.errors ?? []) {
      errors.push({ message, offset: spanOf(place, { pos, end: pos })[0] });
    }
  }
  return errors.sort((a, b) => a.offset - b.offset);
}

const isDepthError = ({ message }: { readonly message: string }): boolean => message.endsWith('depth exceeded');

/** Far more open substitutions than quoted text could account for. Parsing them would take seconds. */
function isRunaway(text: string): boolean {
  const limit = MAX_SHELL_NESTING * 32;
  if (text.length < limit * 2) return false;
  let open = 0;
  for (const [token] of text.matchAll(/[$<>]\(|\)/g)) {
    open = token === ')' ? Math.max(open - 1, 0) : open + 1;
    if (open > limit) return true;
  }
  return false;
}

function placesOf(text: string): ShellPlace[] | undefined {
  if (isRunaway(text)) return undefined;
  try {
    const script = parse(text);
    return script.errors?.some(isDepthError) ? undefined : walkScript(script, MAX_SHELL_NESTING);
  } catch (error) {
    // unbash has no limit of its own on a chain of function headers or of `coproc`.
    if ((error as Error).name === 'RangeError') return undefined;
    throw error;
  }
}

function analyse(source: ShellSource): ShellCode {
  const { text, holes } = maskExpansions(source.text, source.expansions);
  const places = placesOf(text);
  const errors = errorsOf(text, places ?? []);
  if (places === undefined || errors.some(isDepthError)) {
    return { source, text, holes, places: [], commands: [], errors: [], tooDeep: true };
  }
  const commands = places.filter((place): place is ShellPlace<Command> => place.node.type === 'Command');
  return { source, text, holes, places, commands, errors, tooDeep: false };
}

/** Rules ask for one function after another. Keeping every tree would double the cost, in garbage collection. */
const MOST_KEPT = 16;
let parsed = new Map<ShellSource, ShellCode>();

/** Never fails. A source is parsed once, however many rules ask for it in turn. */
export function parseShell(source: ShellSource): ShellCode {
  let code = parsed.get(source);
  if (code === undefined) {
    if (parsed.size === MOST_KEPT) parsed = new Map();
    parsed.set(source, (code = analyse(source)));
  }
  return code;
}
