import { countWhile, type BBStatement, type Range } from '@bblint/parser';
import type { SourceFile } from '../workspace/sources';

const LONGEST = 160;
const VERSION_IN_NAME = /_[^_]*(?:_r\d+)?(?=\.(?:bb|bbappend)$)|[-_](?:\d[^_]*|git)(?=\.inc$)/;
const VERSION_OR_CHECKSUM = /[0-9a-f]{32,}|\d+(?:\.\d+)+|\d{6,}/g;

/** `tool_1.2.bb` and `tool_git.bb` are both `tool.bb`. */
export function withoutVersion(fileName: string): string {
  return fileName.replace(VERSION_IN_NAME, '');
}

function statementAt({ tree: { body } }: SourceFile, offset: number): BBStatement | undefined {
  return body[Math.max(0, countWhile(body, ({ range }) => range[0] <= offset) - 1)];
}

function subjectOf(statement: BBStatement): string {
  if (statement.type === 'BBDef') return statement.name.text;
  if ('keyword' in statement) return statement.keyword.text;
  if (!('key' in statement)) return '';
  const { key } = statement;
  return key === undefined ? 'python' : key.text + (key.flag ? `[${key.flag.text}]` : '');
}

/**
 * Names a finding by its statement and the text at fault; in a function, by its line. It holds no position, nothing
 * that the formatter changes, and no version or checksum. Baselines store it: a change here needs a new version of them.
 */
export function anchorOf(file: SourceFile, [start, end]: Range): string {
  const statement = statementAt(file, start);
  // An empty span at the very start speaks of the whole file.
  if (statement === undefined || end === 0) return '';
  // A keyword alone would not tell one directive from the next.
  if ('keyword' in statement && start < end && end <= statement.keyword.range[1])
    return anchorOf(file, statement.argument.range);
  const isCode = statement.type === 'BBDef' || (statement.type === 'BBFunction' && start >= statement.header[1]);
  const text = isCode ? file.lines.text(file.lines.lineAt(start)) : file.text.slice(start, end);
  const plain = text
    .replace(/[\s\\"']+/g, '')
    .slice(0, 20 * LONGEST)
    .replace(VERSION_OR_CHECKSUM, '%');
  return `${subjectOf(statement)} ${plain.slice(0, LONGEST)}`.trim();
}
