import type { Range } from '@bblint/parser';
import { showHoles } from '../datastore/unknown';
import type { SourceFile } from '../workspace/sources';
import { anchorOf } from './anchors';
import type { Edit, Report, RuleDefinition, Severity } from './rule';

/** Lines and columns are 1-based, the end exclusive; a column counts UTF-16 units. */
export interface Span {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface RelatedSpan extends Span {
  readonly filePath: string;
  readonly label: string;
  /** The text of its first line. */
  readonly lineText: string;
}

/** Plain data, so that it can pass between threads. */
export interface Finding extends Span {
  readonly ruleId: string;
  /** 1 is a warning, 2 an error. */
  readonly severity: 1 | 2;
  readonly message: string;
  readonly messageId: string;
  /** What fills the message's places. */
  readonly data: Readonly<Record<string, string>>;
  readonly range: Range;
  /** Tells it from the rule's other findings in the file, wherever its line moves. */
  readonly anchor: string;
  /** The text of its first line. */
  readonly lineText: string;
  readonly label?: string;
  readonly help?: string;
  readonly related?: readonly RelatedSpan[];
  readonly fix?: Edit;
  readonly unsafeFix?: Edit;
}

const LONGEST_DATUM = 200;

export function spanOf({ lines }: SourceFile, [start, end]: Range): Span & { lineText: string } {
  const [from, to] = [lines.position(start), lines.position(end)];
  return { ...from, endLine: to.line, endColumn: to.column, lineText: lines.text(from.line - 1) };
}

function shown(data: Report<string>['data'] = {}): Record<string, string> {
  return Object.fromEntries(
    Object.entries(data).map(([name, datum]) => {
      const text = showHoles(String(datum));
      return [name, text.length > LONGEST_DATUM ? `${text.slice(0, LONGEST_DATUM)}…` : text];
    }),
  );
}

function fill(template: string, data: Readonly<Record<string, string>>): string {
  return template.replace(/\{\{\s*(\w+)\s*\}\}/g, (place, name: string) =>
    Object.hasOwn(data, name) ? (data[name] ?? '') : place,
  );
}

/** Several edits become one that spans them all. */
function merged(text: string, fix: Edit | readonly Edit[] | undefined): Edit | undefined {
  const edits = [fix ?? []].flat().sort((a, b) => a.range[0] - b.range[0]);
  if (edits.length === 0) return undefined;
  return edits.reduce((whole, next) => {
    if (next.range[0] < whole.range[1]) throw new Error('the edits of a fix overlap');
    const between = text.slice(whole.range[1], next.range[0]);
    return { range: [whole.range[0], next.range[1]], text: whole.text + between + next.text };
  });
}

export function rangeOf(report: Report<string>): Range {
  return 'range' in report ? report.range : report.node.range;
}

export function toFinding(file: SourceFile, rule: RuleDefinition, severity: Severity, report: Report<string>): Finding {
  const { messageId, label, help } = report;
  const template = rule.meta.messages[messageId];
  if (template === undefined) throw new Error(`there is no message "${messageId}"`);
  const range = rangeOf(report);
  const data = shown(report.data);
  const related = [report.related ?? []].flat().map(({ file: other = file, range: at, label: text }) => ({
    filePath: other.path,
    ...spanOf(other, at),
    label: showHoles(text),
  }));
  // Text with a byte that was not understood must never be written back.
  const [fix, unsafeFix] = file.content.problem
    ? []
    : [merged(file.text, report.fix), merged(file.text, report.unsafeFix)];
  return {
    ruleId: rule.name,
    severity: severity === 'error' ? 2 : 1,
    message: fill(template, data),
    messageId,
    data,
    range,
    anchor: anchorOf(file, range),
    ...spanOf(file, range),
    ...(label !== undefined && { label: showHoles(label) }),
    ...(help !== undefined && { help: showHoles(help) }),
    ...(related.length > 0 && { related }),
    ...(fix && { fix }),
    ...(unsafeFix && { unsafeFix }),
  };
}

export function byPosition(a: Finding, b: Finding): number {
  return a.range[0] - b.range[0] || a.range[1] - b.range[1] || (a.ruleId < b.ruleId ? -1 : a.ruleId > b.ruleId ? 1 : 0);
}
