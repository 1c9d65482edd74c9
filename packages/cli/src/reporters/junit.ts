import type { FixedFile } from '@bblint/linter';
import type { Reporter } from '.';
import { printable, shownPath } from '../terminal';
import { messageWithHelp, severityOf } from './wording';

/** XML has no way to write a control character, a lone surrogate or U+FFFF. */
function escaped(text: string): string {
  return printable(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[<>&"'\t]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function element(name: string, attributes: Readonly<Record<string, string | number>>, content?: string): string {
  const head = [name, ...Object.entries(attributes).map(([key, value]) => `${key}="${escaped(String(value))}"`)];
  return content === undefined ? `<${head.join(' ')}/>` : `<${head.join(' ')}>${content}</${name}>`;
}

function counts(results: readonly FixedFile[]): Record<'tests' | 'failures' | 'errors', number> {
  const sum = (count: (result: FixedFile) => number): number => results.reduce((all, one) => all + count(one), 0);
  return {
    tests: sum(({ findings, problems }) => Math.max(1, findings.length + problems.length)),
    failures: sum(({ findings }) => findings.length),
    errors: sum(({ problems }) => problems.length),
  };
}

function suite(result: FixedFile, file: string): string {
  const testCase = (name: string, content?: string): string =>
    `    ${element('testcase', { name, classname: file, file }, content)}\n`;
  const cases = [
    ...result.findings.map((finding) => {
      const { ruleId, line, column, message } = finding;
      const text = escaped(`${file}:${line}:${column}: ${messageWithHelp(finding)}`);
      return testCase(
        `${ruleId} at ${line}:${column}`,
        element('failure', { type: severityOf(finding), message }, text),
      );
    }),
    ...result.problems.map((message) => testCase('bblint', element('error', { message }))),
  ];
  return `  ${element('testsuite', { name: file, ...counts([result]) }, `\n${cases.join('') || testCase('bblint')}  `)}\n`;
}

/** A suite for each file, with a failed case for each finding or one that passes. */
export const junitReport: Reporter = (results, { cwd }) => {
  const suites = results.map((result) => suite(result, shownPath(cwd, result.filePath))).join('');
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('testsuites', { name: 'bblint', ...counts(results) }, `\n${suites}`)}\n`;
};
