import { expansionsIn, isOperation, separatorOf } from '@bblint/parser';
import { isOverride } from './defined-overrides';
import { isKnownOverride, isUnmistakableOverride } from './known-overrides';
import { KNOWN_TASKS } from './known-tasks';
import { KNOWN_FUNCTIONS, KNOWN_VARIABLES } from './known-variables';
import { isPackage } from './packages';
import { looksLikePackage, TAKES_IMAGE_TYPE, TAKES_NAME, takesPackage } from './suffixes';
import { computedAfter, isAnywhere, isInFile, isInRecipe, useOf, type Search, type Surroundings } from './usage';

/** An override, a package or an operation. `start` is its offset in the name, after its separator. */
export interface Part {
  readonly text: string;
  readonly start: number;
}

export interface SplitName {
  readonly base: string;
  readonly parts: readonly Part[];
  /** The first part is taken for an override only because nothing reads the name as it stands. */
  readonly guessed: boolean;
}

/** A name in a reference is read by that very fact, so only its looks can tell that it has overrides. */
export type Place = 'key' | 'reference';

/** Underscores that belong to a word. */
const INNER = /x86_64|aarch64_be|gnu_ilp32|class_(?:target|native|nativesdk)\b|libc_(?:glibc|musl)\b/g;

export const KNOWN_NAMES: ReadonlySet<string> = new Set([...KNOWN_VARIABLES, ...KNOWN_TASKS, ...KNOWN_FUNCTIONS]);

export function isKnownName(name: string): boolean {
  return KNOWN_NAMES.has(name);
}

/** The pieces between all underscores and colons outside `${...}`. */
export function piecesOf(name: string): Part[] {
  const kept: { readonly start: number; readonly end: number }[] = name.includes('${') ? [...expansionsIn(name)] : [];
  for (let match = INNER.exec(name); match; match = INNER.exec(name))
    kept.push({ start: match.index, end: INNER.lastIndex });
  const pieces: Part[] = [];
  let from = 0;
  for (let at = name.search(/[^_]|$/) + 1; at < name.length; at++) {
    if ((name[at] !== '_' && name[at] !== ':') || kept.some(({ start, end }) => start <= at && at < end)) continue;
    pieces.push({ start: from, text: name.slice(from, at) });
    from = at + 1;
  }
  pieces.push({ start: from, text: name.slice(from) });
  return pieces;
}

/** Whether SRC_URI or SRCREV_FORMAT gives a source this name. */
export function isSourceName(context: Surroundings, name: string): boolean {
  const accepts = (source: string, _: number, end: number): boolean => !/[\w-]/.test(source.charAt(end));
  return isInRecipe(context, { id: 'source', text: `;name=${name}`, accepts });
}

class Splitter {
  private readonly pieces: Part[];
  /** The first piece after a colon, or the first operation. The base ends there at the latest. */
  private readonly limit: number;
  private guessed = false;

  constructor(
    private readonly context: Surroundings,
    private readonly name: string,
    private readonly place: Place,
  ) {
    this.pieces = piecesOf(name);
    const limit = this.pieces.findIndex((piece, at) => at > 0 && (this.hasColon(piece) || isOperation(piece.text)));
    this.limit = limit < 0 ? this.pieces.length : limit;
  }

  private hasColon({ start }: Part): boolean {
    return this.name[start - 1] === ':';
  }

  /** The text of the pieces from `from` up to, but without, `to`. */
  private text(from: number, to: number): string {
    return this.name.slice(this.pieces[from]?.start, (this.pieces[to]?.start ?? this.name.length + 1) - 1);
  }

  /** An export is a use, unless the shell could not take the name. */
  private get use(): Search {
    const use = useOf(this.text(0, this.limit));
    if (!use.text.includes('-')) return use;
    const accepts: Search['accepts'] = (source, start, end) =>
      !source.endsWith('export ', start) && use.accepts(source, start, end);
    return { id: 'unexported', text: use.text, accepts };
  }

  private isUnread(): boolean {
    return this.place === 'key' && !isAnywhere(this.context, this.use);
  }

  /** Whether nothing reads a piece as a part of the name: in OWN_64_arm the variable may be OWN_64, or computed. */
  private isUnreadFrom(at: number): boolean {
    const shorter = at + 1 < this.limit ? [useOf(this.text(0, at + 1))] : [];
    const searches = [computedAfter(this.text(0, at)), ...shorter];
    if (searches.some((search) => isInRecipe(this.context, search))) return false;
    return this.isUnread() && !searches.some((search) => isAnywhere(this.context, search));
  }

  /** In `PREFERRED_VERSION_name_arm` the first piece is a name, whatever it looks like. */
  private endsNamedBase(variable: string, first: number, at: number): boolean {
    const word = this.text(at, at + 1);
    if (/^(?:LAYER|BBFILE)/.test(variable) || /^[A-Z]/.test(word)) return false;
    if (variable === 'SRCREV') {
      if (isSourceName(this.context, this.text(first, this.limit))) return false;
    } else if (at === first) return /^(?:pn|class)-/.test(word);
    if (isUnmistakableOverride(word)) return true;
    if (isOverride(this.context, word)) return at > first || this.isUnread();
    return (this.guessed = this.text(first, at).startsWith('virtual/') && /^[a-z]/.test(word) && this.isUnread());
  }

  private endsBase(at: number): boolean {
    const { context, limit } = this;
    const [stem, word] = [this.text(0, at), this.text(at, at + 1)];
    if (!/^[a-z\d$]/.test(word) || isKnownName(this.text(0, at + 1))) return false;
    const first = this.pieces.findIndex((_, index) => index <= at && TAKES_NAME.has(this.text(0, index)));
    if (first > 0) return this.endsNamedBase(this.text(0, first), first, at);
    if (isUnmistakableOverride(word) || TAKES_IMAGE_TYPE.has(stem)) return true;
    if (takesPackage(stem)) return looksLikePackage(word) || isPackage(context, word) || this.isUnread();
    if (this.place === 'reference' || stem === 'do' || isInRecipe(context, this.use)) return false;
    if (this.pieces.slice(at, limit).every(({ text }) => isOverride(context, text) || text === '${MACHINE}')) {
      const isVariable = isKnownName(stem) || (context.workspace.complete && /^[A-Z]/.test(stem));
      return (isVariable || isAnywhere(context, useOf(stem))) && this.isUnreadFrom(at);
    }
    if (looksLikePackage(word) && !KNOWN_VARIABLES.has(stem)) {
      const accepts = (source: string, _: number, end: number): boolean => /[%{'"]/.test(source.charAt(end));
      return isAnywhere(context, { id: 'colon', text: `${stem}:`, accepts }) && this.isUnreadFrom(at);
    }
    return (this.guessed =
      stem.length > 2 && !/^\d/.test(word) && this.isWholeVariable(stem, word) && this.isUnreadFrom(at));
  }

  /** Whether a stem is a variable by itself, of which a layer that is not at hand is unlikely to read more. */
  private isWholeVariable(stem: string, word: string): boolean {
    const { context } = this;
    if (KNOWN_VARIABLES.has(stem)) return separatorOf(stem) !== undefined || !isPackage(context, word);
    if (!/^[A-Z]/.test(stem) || word.includes('$')) return false;
    const endsKey = (source: string, _: number, end: number): boolean =>
      /^(?::| *[?:+.]*=)/.test(source.slice(end, end + 8));
    const { text } = context.sourceCode;
    return (
      text.includes(`\${${stem}}`) ||
      isInFile(context.sourceCode, { id: 'condition', text: `:${word}`, accepts: endsKey })
    );
  }

  /** Whether the underscore before a piece ends the part that starts at `from`. */
  private endsPart(from: number, at: number, isFirst: boolean): boolean {
    const { context, pieces } = this;
    const [part, word] = [this.text(from, at), this.text(at, at + 1)];
    if (isOperation(part) || isOperation(word) || isUnmistakableOverride(word)) return true;
    const isOldStyle = this.name[(pieces[from]?.start ?? 0) - 1] === '_';
    const base = this.text(0, from);
    if (isFirst && takesPackage(base) && !isKnownOverride(part)) {
      const longer = pieces.slice(at).map((_, more) => this.text(from, at + more + 1));
      if (longer.some((name) => isPackage(context, name))) return false;
      return isOverride(context, word) || (isOldStyle && isPackage(context, part));
    }
    if (/^(?:pn|task|tune)-/.test(part) || (isFirst && TAKES_IMAGE_TYPE.has(base))) return isOverride(context, word);
    return isOldStyle || (isOverride(context, part) && isOverride(context, word));
  }

  split(): SplitName {
    const { pieces, limit } = this;
    let end = isKnownName(this.text(0, limit)) ? limit : 1;
    while (end < limit && !this.endsBase(end)) end++;
    const firsts: number[] = [];
    for (const [at, piece] of pieces.entries()) {
      if (at < end) continue;
      const from = firsts.at(-1);
      if (from === undefined || this.hasColon(piece) || this.endsPart(from, at, from === end)) firsts.push(at);
    }
    const parts = firsts.map((from, index) => ({
      text: this.text(from, firsts[index + 1] ?? pieces.length),
      start: pieces[from]?.start ?? 0,
    }));
    return { base: this.text(0, end), parts, guessed: this.guessed };
  }
}

/**
 * Reads a name as its author meant it, whether colons or underscores set its overrides off. An underscore may also be
 * part of a name, so this goes by the catalogues and by what the layers define and read.
 */
export function splitName(context: Surroundings, name: string, place: Place = 'key'): SplitName {
  return new Splitter(context, name, place).split();
}

/** The name with one kind of separator before each of its parts. */
export function joinName({ base, parts }: Pick<SplitName, 'base' | 'parts'>, separator: string): string {
  return [base, ...parts.map(({ text }) => text)].join(separator);
}
