import type { Finding, FixedFile, Span } from '@bblint/linter';
import picocolors from 'picocolors';
import type { Reporter } from '.';
import { plural, printable, shownPath } from '../terminal';

type Colors = ReturnType<typeof picocolors.createColors>;

interface Mark extends Span {
  readonly lineText: string;
  readonly label?: string;
  readonly sign: '^' | '-';
  readonly paint: (text: string) => string;
}

const WIDEST_LINE = 140;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\p{Emoji_Presentation}]/gu;

function visible(text: string): string {
  return printable(text).replaceAll('\t', '    ');
}

/** Terminal cells. */
function widthOf(text: string): number {
  return visible(text).replace(WIDE, '..').replace(/\p{M}/gu, '').replace(/./gsu, '.').length;
}

/** A source line, cut to the part round the mark if it is long, and the line that points into it. */
function excerpt({ lineText, line, column, endLine, endColumn, label, sign, paint }: Mark): [string, string] {
  const from = lineText.length > WIDEST_LINE ? Math.max(0, column - 1 - WIDEST_LINE / 2) : 0;
  const to = from + WIDEST_LINE;
  const head = (from > 0 ? '…' : '') + lineText.slice(from, column - 1);
  const marked = lineText.slice(column - 1, Math.min(to, endLine === line ? endColumn - 1 : to));
  const text = visible(head + lineText.slice(column - 1, to)) + (lineText.length > to ? '…' : '');
  const pointer = sign.repeat(Math.max(1, widthOf(marked))) + (label === undefined ? '' : ` ${printable(label)}`);
  return [text, ' '.repeat(widthOf(head)) + paint(pointer)];
}

function showFinding(filePath: string, finding: Finding, cwd: string, colors: Colors): string {
  const { ruleId, severity, message, help, related = [] } = finding;
  const paint = severity === 2 ? colors.red : colors.yellow;
  const gutter = ' '.repeat(Math.max(2, ...[finding, ...related].map(({ line }) => String(line).length)));
  const bar = (left = ''): string => colors.blue(`${left.padStart(gutter.length)} |`);
  const frame = (arrow: string, path: string, at: Span, marks: readonly Mark[]): string[] => [
    `${gutter}${colors.blue(arrow)} ${printable(shownPath(cwd, path))}:${at.line}:${at.column}`,
    bar(),
    ...marks
      .toSorted((a, b) => a.line - b.line)
      .flatMap((mark) => {
        const [text, pointer] = excerpt(mark);
        return [`${bar(String(mark.line))} ${text}`, `${bar()} ${pointer}`];
      }),
  ];
  const others = related.map((span) => ({ ...span, sign: '-' as const, paint: colors.blue }));
  const here = others.filter((other) => other.filePath === filePath);
  const how = finding.fix ? '--fix' : finding.unsafeFix ? '--fix --unsafe-fixes' : undefined;
  const cure =
    help === undefined ? how && `bblint ${how} mends this` : help + (how ? ` (bblint ${how} does this)` : '');
  return [
    colors.bold(`${paint(`${severity === 2 ? 'error' : 'warning'}[${printable(ruleId)}]`)}: ${printable(message)}`),
    ...frame('-->', filePath, finding, [...here, { ...finding, sign: '^', paint }]),
    ...others.flatMap((other) => (here.includes(other) ? [] : frame(':::', other.filePath, other, [other]))),
    ...(cure ? [`${gutter} ${colors.blue('=')} ${colors.bold('help')}: ${printable(cure)}`] : []),
    '\n',
  ].join('\n');
}

export function summary(results: readonly FixedFile[], accepted: number): string {
  const findings = results.flatMap((result) => result.findings);
  const errors = findings.filter(({ severity }) => severity === 2).length;
  const counts = [
    errors && plural(errors, 'error'),
    findings.length - errors && plural(findings.length - errors, 'warning'),
  ];
  const changed = results.flatMap(({ change }) => change ?? []);
  const fixed = changed.reduce((sum, { count }) => sum + count, 0);
  const fixable = findings.filter(({ fix }) => fix).length;
  return [
    `Checked ${plural(results.length, 'file')}: ${counts.filter(Boolean).join(', ') || `no ${accepted > 0 ? 'new ' : ''}findings`}.`,
    ...(accepted > 0 ? [`The baseline accepts ${plural(accepted, 'finding')}.`] : []),
    ...(fixed > 0 ? [`Fixed ${plural(fixed, 'finding')} in ${plural(changed.length, 'file')}.`] : []),
    ...(fixable > 0 ? [`${fixable} can be fixed with --fix.`] : []),
  ].join(' ');
}

/** Code frames, then a summary. */
export const textReport: Reporter = (results, { cwd, color, accepted }) => {
  if (results.length === 0) return '';
  const colors = picocolors.createColors(color);
  const frames = results.flatMap(({ filePath, findings }) =>
    findings.map((one) => showFinding(filePath, one, cwd, colors)),
  );
  return `${frames.join('')}${summary(results, accepted)}\n`;
};
