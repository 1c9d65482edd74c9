import { holesIn, spanOf } from '@bblint/parser';
import type { BBExpansion, Sh, ShellCode, ShellPlace, ShellSpan } from '@bblint/parser';

/** A word of a command, with what is needed to read it in the text. */
export class ShellWord {
  readonly span: ShellSpan;

  constructor(
    private readonly code: ShellCode,
    readonly place: ShellPlace,
    readonly node: Sh.Word | Sh.Assignment,
  ) {
    this.span = spanOf(place, node);
  }

  /** As the file has it, with BitBake's expansions. */
  get written(): string {
    return this.code.source.text.slice(...this.span);
  }

  get holes(): readonly BBExpansion[] {
    return holesIn(this.code, this.span);
  }

  get parts(): readonly Sh.WordPart[] {
    const word = this.node.type === 'Word' ? this.node : this.node.value;
    return (word.type === 'Word' ? word.parts : undefined) ?? [];
  }

  /** Without its quotes. Expansions stay as written, and BitBake's are masked. */
  get value(): string {
    return this.node.type === 'Word' ? this.node.value : this.node.text;
  }

  /** The value, if neither BitBake nor the shell expands anything in the word. Patterns stay as they are. */
  get literal(): string | undefined {
    if (this.holes.length > 0) return undefined;
    return /[$`<>]/.test(this.node.text) && !this.parts.every(isText) ? undefined : this.value;
  }

  /** BitBake's expansions that stand outside the word's quotes and substitutions. */
  get bareHoles(): readonly BBExpansion[] {
    const { holes, parts } = this;
    if (holes.length === 0 || parts.length === 0) return holes;
    const bare = parts.filter((part) => part.type === 'Literal' || part.type === 'BraceExpansion');
    return bare.flatMap((part) => holesIn(this.code, spanOf(this.place, part)));
  }

  /** Whether an expansion outside quotes may turn the word into several, or none. */
  get maySplit(): boolean {
    return this.bareHoles.length > 0 || this.parts.some(isExpansion);
  }

  /** Whether the word is nothing but expansions outside quotes, and so is gone if they are empty. */
  get mayVanish(): boolean {
    const masked = this.bareHoles.reduce((sum, { start, end }) => sum + end - start, 0);
    const expanded = this.parts.reduce((sum, part) => sum + (isExpansion(part) ? part.text.length : 0), 0);
    return masked + expanded === this.node.text.length;
  }

  get hasPattern(): boolean {
    return this.parts.some((part) => part.type === 'Glob' || part.type === 'ExtendedGlob');
  }
}

function isExpansion({ type }: Sh.WordPart): boolean {
  return type === 'SimpleExpansion' || type === 'ParameterExpansion' || type === 'CommandExpansion';
}

function isText(part: Sh.WordPart): boolean {
  if (part.type === 'DoubleQuoted') return part.parts.every(isText);
  return part.type === 'Literal' || part.type === 'SingleQuoted' || part.type === 'Glob';
}

export function nameOf(code: ShellCode, place: ShellPlace<Sh.Command>): ShellWord | undefined {
  return place.node.name && new ShellWord(code, place, place.node.name);
}

export function argumentsOf(code: ShellCode, place: ShellPlace<Sh.Command>): ShellWord[] {
  return place.node.args.map((node) => new ShellWord(code, place, node));
}

/** The options that lead a command's arguments. */
export function optionsOf(args: readonly ShellWord[]): readonly ShellWord[] {
  const end = args.findIndex(({ literal }) => literal === undefined || literal === '--' || !/^-./.test(literal));
  return end < 0 ? args : args.slice(0, end);
}

const SETTERS = new Set(['read', 'local', 'export', 'readonly', 'getopts', 'unset']);

function namesDefinedBy({ node }: ShellPlace): string[] {
  if (node.type === 'Assignment') return [node.name];
  if (node.type === 'For') return [node.name.text];
  if (node.type === 'Function') return [`${node.name.text}()`];
  return node.type === 'Command' && SETTERS.has(node.name?.text ?? '') ? node.args.map(({ text }) => text) : [];
}

const definedNames = new WeakMap<ShellCode, ReadonlySet<string>>();

/** Whether the code itself sets a shell variable or, for `name()`, defines a function. */
export function defines(code: ShellCode, name: string): boolean {
  let names = definedNames.get(code);
  if (names === undefined) definedNames.set(code, (names = new Set(code.places.flatMap(namesDefinedBy))));
  return names.has(name);
}
