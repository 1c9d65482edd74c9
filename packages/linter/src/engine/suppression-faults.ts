import type { Token } from '@bblint/parser';
import { RULES } from '../rules';
import { unusedSuppression } from '../rules/unused-suppression';
import type { FileRun } from './context';
import { nearNames } from './near';
import type { Report } from './rule';
import { KEYWORDS, type Suppression, type Suppressions } from './suppressions';

function unknown(
  messageId: string,
  { text, range }: Token,
  known: Iterable<string>,
  otherwise: string,
): Report<string> {
  const [near] = nearNames(text, known);
  if (near === undefined) return { range, messageId, data: { name: text }, help: otherwise };
  return { range, messageId, data: { name: text }, help: `did you mean ${near}?`, unsafeFix: { range, text: near } };
}

/** Whether a rule's silence here would be the same with every layer at hand, and for every reader of the file. */
function isSilenceSure(run: FileRun, ruleId: string, { range }: Suppression): boolean {
  if (run.failures.has(ruleId) || !run.setup.rules.some(({ rule }) => rule.name === ruleId)) return false;
  const lookedOut = run.lookouts.get(ruleId)?.some(([start, end]) => start <= range[1] && end >= range[0]);
  return !lookedOut || (run.workspace.complete && run.semantics.seesEveryReader);
}

function isUnused(run: FileRun, suppression: Suppression): boolean {
  const { used, id, directive } = suppression;
  if (used || directive.keyword.text === 'nooelint' || id?.text === unusedSuppression.name) return false;
  if (id) return isSilenceSure(run, id.text, suppression);
  const usual = [...RULES.values()].filter(({ meta }) => meta.docs.preset !== 'conventions');
  return [...usual, ...run.setup.rules.map(({ rule }) => rule)].every(({ name }) =>
    isSilenceSure(run, name, suppression),
  );
}

/** The reports of `unused-suppression`, once the other rules' findings have been through `suppressions`. */
export function* suppressionFaults(run: FileRun, suppressions: Suppressions): Generator<Report<string>> {
  const known = new Set([...RULES.keys(), ...run.setup.rules.map(({ rule }) => rule.name)]);
  for (const { keyword, ids } of suppressions.directives) {
    if (keyword.text === 'nooelint') continue;
    if (!KEYWORDS.includes(keyword.text)) {
      // A comment may also start with a word such as `bblint-format` or `bblint-baseline`.
      if (!/able|ignore|suppress|skip/.test(keyword.text) && nearNames(keyword.text, KEYWORDS).length === 0) continue;
      yield unknown('unknownComment', keyword, KEYWORDS, 'write bblint-disable-next-line on the line before the fault');
      continue;
    }
    // An id with a slash is a plugin's, which this run may not have loaded.
    for (const id of ids.filter(({ text }) => !known.has(text) && !text.includes('/'))) {
      yield unknown('unknownRule', id, known, '`bblint rule` lists the rules; a reason goes after " -- "');
    }
  }
  for (const { text, range } of suppressions.strayEnables) {
    if (known.has(text) || KEYWORDS.includes(text)) yield { range, messageId: 'strayEnable', help: 'remove it' };
  }
  for (const { directive, id } of suppressions.all.filter((suppression) => isUnused(run, suppression))) {
    const isAlone = directive.ids.length <= 1 && directive.keyword.text !== 'bblint-disable';
    yield {
      range: (id ?? directive.keyword).range,
      messageId: 'unused',
      data: { name: id?.text ?? 'any rule' },
      help: 'remove it',
      unsafeFix: isAlone ? { range: directive.line, text: '' } : undefined,
    };
  }
}
