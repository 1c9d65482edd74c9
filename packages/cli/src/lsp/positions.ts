import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Range as Offsets } from '@bblint/parser';
import { diffLines } from 'diff';
import type { Range, TextEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';

/** Past this many changed lines, the whole text is replaced. */
const MOST_EDITS = 1000;

/** `undefined` for what is no local file. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

export function uriOf(path: string): string {
  return pathToFileURL(path).href;
}

export function rangeIn(document: TextDocument, [start, end]: Offsets): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

/** Edits that touch only the lines that differ, so that the cursor and marks elsewhere stay. */
export function editsTo(document: TextDocument, after: string): TextEdit[] {
  const before = document.getText();
  const changes = diffLines(before, after, { maxEditLength: MOST_EDITS });
  if (changes === undefined) return [{ range: rangeIn(document, [0, before.length]), newText: after }];
  const hunks: { start: number; end: number; text: string }[] = [];
  let offset = 0;
  for (const { added, removed, value } of changes) {
    const start = offset;
    if (!added) offset += value.length;
    if (!added && !removed) continue;
    const last = hunks.at(-1)?.end === start ? hunks.pop() : undefined;
    hunks.push({ start: last?.start ?? start, end: offset, text: (last?.text ?? '') + (added ? value : '') });
  }
  return hunks.map(({ start, end, text }) => ({ range: rangeIn(document, [start, end]), newText: text }));
}
