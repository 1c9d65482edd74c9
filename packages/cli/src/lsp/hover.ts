import { basename } from 'node:path';
import { describePython, describeStep, explain, type Explanation, type Place, type Step } from '@bblint/linter';
import { MarkupKind, type MarkupContent } from 'vscode-languageserver';
import { showValue } from '../commands/eval';
import type { EvaluatedSource } from './model';
import { uriOf } from './positions';
import type { Target } from './targets';

const LONGEST_VALUE = 2000;
const LONGEST_STATEMENT = 80;
const MOST_STEPS = 15;
const MOST_PYTHON_PLACES = 5;

interface Markup {
  text(text: string): string;
  code(text: string): string;
  block(text: string): string;
  link(label: string, place: Place): string;
}

function fenceFor(text: string, shortest: number): string {
  return '`'.repeat(Math.max(shortest, ...(text.match(/`+/g) ?? []).map(({ length }) => length + 1)));
}

const MARKDOWN: Markup = {
  text: (text) => text.replace(/[\\`*[\]<>]|\b_|_\b/g, '\\$&'),
  code: (text) => (text.includes('`') ? `${fenceFor(text, 1)} ${text} ${fenceFor(text, 1)}` : `\`${text}\``),
  block: (text) => `${fenceFor(text, 3)}bitbake\n${text}\n${fenceFor(text, 3)}`,
  link: (label, { filePath, line }) =>
    `[${MARKDOWN.text(label)}](${uriOf(filePath).replaceAll('(', '%28').replaceAll(')', '%29')}#L${line})`,
};

const PLAIN: Markup = { text: String, code: String, block: String, link: String };

function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

function label({ filePath, line }: Place): string {
  return `${basename(filePath)}:${line}`;
}

/** The last items, which are the recipe's own. */
function bullets(items: readonly string[], most: number): string {
  const hidden = items.length > most ? [`${items.length - most} more; see bblint explain`] : [];
  return [...hidden, ...items.slice(-most)].map((item) => `- ${item}`).join('\n');
}

/** What `SUMMARY:${PN}-dev` says is of no interest to one who points at `SUMMARY`. */
function isOfOtherPackage({ status, renamedTo, statement }: Step, name: string): boolean {
  return status === 'inactive' && (renamedTo ?? name) !== name && /^\S*\$\{B?PN\}/.test(statement);
}

function paragraphs(explanation: Explanation, markup: Markup): string[] {
  const { name, history, python, flags, suggestions = [] } = explanation;
  const steps = history.filter(
    (step) => (step.flag === undefined || name.endsWith(']')) && !isOfOtherPackage(step, name),
  );
  const value = steps.length > 0 ? showValue(name, explanation).join('\n') : '';
  const stepLines = steps.map((step) => {
    const { filePath, line = 1, statement } = step;
    const place = filePath === undefined ? '' : `${markup.link(label({ filePath, line }), { filePath, line })} `;
    const short = cut(statement.replace(/(?:\\\n|\s)+/g, ' '), LONGEST_STATEMENT);
    return `${place}${markup.code(short)} ${markup.text(describeStep(step, label))}`;
  });
  const pythonLines = python.map(
    (place) => `${markup.link(label(place), place)} ${markup.text(describePython(place))} may change it`,
  );
  return [
    value === ''
      ? `${markup.code(name)} is not set by any file that was read.`
      : markup.block(cut(value, LONGEST_VALUE)),
    suggestions.length > 0 ? `Did you mean ${suggestions.map((near) => markup.code(near)).join(' or ')}?` : '',
    markup.text(flags?.doc ?? ''),
    bullets(stepLines, MOST_STEPS),
    bullets(pythonLines, MOST_PYTHON_PLACES),
  ];
}

export function hoverText(target: Target, { file, evaluation }: EvaluatedSource, kind: MarkupKind): MarkupContent {
  const markup = kind === MarkupKind.Markdown ? MARKDOWN : PLAIN;
  if ('paths' in target) return { kind, value: target.paths.map((path) => markup.code(path)).join('\n\n') };
  const isBorrowed = evaluation.kind === 'recipe' && evaluation.path !== file.path;
  const parts = [
    ...paragraphs(explain(file.path, evaluation, target.name), markup),
    isBorrowed ? markup.text(`As ${basename(evaluation.path)} reads it.`) : '',
  ];
  return { kind, value: parts.filter((part) => part !== '').join('\n\n') };
}
