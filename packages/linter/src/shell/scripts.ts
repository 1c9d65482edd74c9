import { parseShell, sourceRange } from '@bblint/parser';
import type { BBAssignment, BBFunction, BBText, ShellCode } from '@bblint/parser';
import type { Report, RuleContext, Spelling } from '../engine/rule';
import type { ShellFault } from './fault';
import { functionLanguage, isPackageScript, namesOtherInterpreter } from './language';
import { isPlainShell } from './screen';

/** A statement that may hold shell code. */
export type Script = BBFunction | BBAssignment;

/** Variables that OE-Core runs as shell code. */
const COMMAND_VARIABLE = /^(IMAGE_CMD|CONVERSION_CMD|COMPRESS_CMD)(?![A-Z])|^do_(configure|compile|install|deploy)\b/;

/** Whether an assignment to a key may be shell code. */
export function holdsCode(key: Spelling): boolean {
  return !key.flag && key.operation !== 'remove' && (COMMAND_VARIABLE.test(key.base) || isPackageScript(key));
}

/** The text of a statement that may be shell code. Only `isShell` can tell, which costs more. */
export function scriptText(node: Script): BBText | undefined {
  if (node.type === 'BBFunction') return node.python ? undefined : node.body;
  return holdsCode(node.key) ? node.value : undefined;
}

/** Whether `/bin/sh` runs the statement's text. */
export function isShell(node: Script, { semantics }: Pick<RuleContext, 'semantics'>): boolean {
  const text = scriptText(node);
  if (text === undefined || node.key === undefined || namesOtherInterpreter(node.key, text.text)) return false;
  if (node.type === 'BBAssignment') return true;
  const rawFlag = (name: string, flag: string): string | undefined =>
    semantics.evaluation.datastore.rawFlag(name, flag);
  return functionLanguage(node, { rawFlag }) === 'shell';
}

/** Compiling the screen's patterns takes as long as parsing this many characters, which is more than most recipes have. */
const WORTH_SCREENING = 3000;
let charactersSeen = 0;
let screened: { readonly text: BBText; readonly isPlain: boolean } | undefined;

/** The parsed code of a statement, unless it is too plain to hold a fault. */
export function suspectCode(node: Script): ShellCode | undefined {
  const text = scriptText(node);
  if (text === undefined) return undefined;
  if (screened?.text !== text) {
    charactersSeen += text.text.length;
    screened = { text, isPlain: charactersSeen > WORTH_SCREENING && isPlainShell(text) };
  }
  return screened.isPlain ? undefined : parseShell(text);
}

/** The message and the help for each kind of fault. Both may have `{{name}}` places. */
export type FaultTexts<Id extends string> = Readonly<Record<Id, readonly [message: string, help: string]>>;

export function messagesOf<Id extends string>(texts: FaultTexts<Id>): Record<Id, string> {
  const entries = Object.entries<readonly [string, string]>(texts).map(([id, [message]]) => [id, message]);
  return Object.fromEntries(entries) as Record<Id, string>;
}

/** Places a fault of `text` in the file. */
export function toReport<Id extends string>(text: BBText, fault: ShellFault<Id>, texts: FaultTexts<Id>): Report<Id> {
  const { id, span, data, fix } = fault;
  const edits = fix?.edits.map(({ span: [start, end], text: replacement }) => {
    // What is inserted belongs to the text before it, which may be the end of a line with blanks after it.
    const [, after] = sourceRange(text, Math.max(start - 1, 0), start);
    return { range: start === end ? ([after, after] as const) : sourceRange(text, start, end), text: replacement };
  });
  return {
    range: sourceRange(text, ...span),
    messageId: id,
    data,
    help: texts[id][1].replace(/\{\{(\w+)\}\}/g, (place, name: string) => data?.[name] ?? place),
    [fix?.safe ? 'fix' : 'unsafeFix']: edits,
  };
}

/** Reports faults that were found in a statement's text, if that text is shell code. */
export function reportFaults<Id extends string>(
  context: Pick<RuleContext<NoInfer<Id>>, 'semantics' | 'report'>,
  node: Script,
  faults: readonly ShellFault<Id>[],
  texts: FaultTexts<Id>,
): void {
  const text = scriptText(node);
  if (text === undefined || faults.length === 0 || !isShell(node, context)) return;
  for (const fault of faults) {
    // A value cannot take the quote that encloses it.
    const clashes = node.type === 'BBAssignment' && fault.fix?.edits.some((edit) => edit.text.includes(node.quote));
    context.report(toReport(text, clashes ? { ...fault, fix: undefined } : fault, texts));
  }
}
