import type { Edit, Finding, SourceFile } from '@bblint/linter';
import { CodeActionKind, type CodeAction, type CodeActionParams, type TextEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { toDiagnostic } from './diagnostics';
import { editsTo, rangeIn } from './positions';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.bblint`;

/** What the actions of one document are made from. */
export interface Checked {
  readonly document: TextDocument;
  readonly file: SourceFile;
  readonly findings: readonly Finding[];
  /** The text after all certain fixes. */
  fixed(): string | undefined;
}

/** Whether a comment after this code could land in a here-document or a string. It errs towards yes. */
function mayEndInText(code: string): boolean {
  const open = code.replace(/\\[^]|'[^'\n]*'|"(?:[^"\\\n]|\\[^])*"|^[ \t]*#.*/gm, '');
  return /<<|"""|'''/.test(code) || /['"`]/.test(open);
}

/** Where a comment covers a finding: above its command in a function if that is safe, or else above its statement. */
function commentPlace({ lines, text, tree }: SourceFile, offset: number): { line: number; covers: string } {
  const node = tree.body.findLast(({ range }) => range[0] <= offset);
  const first = lines.lineAt(node?.range[0] ?? 0);
  if (node?.type !== 'BBFunction' && node?.type !== 'BBDef') return { line: first, covers: 'line' };
  let line = lines.lineAt(offset);
  while (line > first && lines.trimmed(line - 1).endsWith('\\')) line--;
  const isSafe = line > first && !mayEndInText(text.slice(node.range[0], lines.start(line)));
  return isSafe ? { line, covers: 'line' } : { line: first, covers: 'function' };
}

function disabling(file: SourceFile, { ruleId, range }: Finding): [title: string, edit: Edit] {
  const { lines, text } = file;
  const { line, covers } = commentPlace(file, range[0]);
  const indent = /^[ \t]*/.exec(lines.text(line))?.[0] ?? '';
  const comment = `${indent}# bblint-disable-next-line ${ruleId}${/\r\n?|\n/.exec(text)?.[0] ?? '\n'}`;
  return [`Disable ${ruleId} for this ${covers}`, { range: [lines.start(line), lines.start(line)], text: comment }];
}

export function codeActions({ range, context }: CodeActionParams, checked: Checked): CodeAction[] {
  const { document, file, findings } = checked;
  const isWanted = (kind: string): boolean => context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
  const changing = (edits: TextEdit[]): CodeAction['edit'] => ({ changes: { [document.uri]: edits } });
  const quickFix = (finding: Finding, title: string, edit: Edit): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [toDiagnostic(finding)],
    isPreferred: edit === finding.fix,
    edit: changing([{ range: rangeIn(document, edit.range), newText: edit.text }]),
  });
  // By lines, as a cursor is seldom on the very span.
  const near = isWanted(CodeActionKind.QuickFix)
    ? findings.filter(({ line, endLine }) => line - 1 <= range.end.line && endLine - 1 >= range.start.line)
    : [];
  const fixes = near.flatMap((finding) => {
    const { fix, unsafeFix, ruleId, message } = finding;
    const edit = fix ?? unsafeFix;
    return edit ? quickFix(finding, `Fix ${ruleId}${fix ? '' : ' (check the result)'}: ${message}`, edit) : [];
  });
  const disables = near
    .filter(({ ruleId }) => ruleId !== 'syntax-error')
    .map((finding) => quickFix(finding, ...disabling(file, finding)));
  const fixed = isWanted(FIX_ALL) && findings.some(({ fix }) => fix) ? checked.fixed() : undefined;
  return [
    ...fixes,
    ...new Map(disables.map((action) => [JSON.stringify(action.edit), action])).values(),
    ...(fixed === undefined
      ? []
      : [{ title: 'Apply all certain bblint fixes', kind: FIX_ALL, edit: changing(editsTo(document, fixed)) }]),
  ];
}
