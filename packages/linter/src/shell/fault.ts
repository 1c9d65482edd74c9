import type { ShellCode, ShellSpan } from '@bblint/parser';

export interface ShellEdit {
  readonly span: ShellSpan;
  readonly text: string;
}

export interface ShellFix {
  /** In order, and apart from each other. */
  readonly edits: readonly ShellEdit[];
  /** Whether the result is certain, whatever BitBake's variables hold. */
  readonly safe: boolean;
}

/** What a check finds. Spans index the shell text, and `id` names one of the rule's messages. */
export interface ShellFault<Id extends string> {
  readonly id: Id;
  readonly span: ShellSpan;
  readonly data?: Readonly<Record<string, string>>;
  readonly fix?: ShellFix | undefined;
}

export function replacing(span: ShellSpan, text: string, safe = true): ShellFix {
  return { edits: [{ span, text }], safe };
}

/** Puts faults in order. After a syntax error the tree is a guess, so what lies there goes, and so does every fix. */
export function settled<Id extends string>(code: ShellCode, faults: ShellFault<Id>[]): ShellFault<Id>[] {
  faults.sort((a, b) => a.span[0] - b.span[0]);
  const [error] = code.errors;
  if (error === undefined) return faults;
  return faults
    .filter(({ span: [start, end] }) => start <= end && end <= error.offset)
    .map((fault) => ({ ...fault, fix: undefined }));
}
