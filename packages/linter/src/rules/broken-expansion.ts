import { allExpansions, sourceRange, type BBFunction, type BBKey, type BBText, type LogicalText } from '@bblint/parser';
import { defineRule, type RuleContext } from '../engine/rule';
import { nameRange } from '../knowledge/key-parts';
import { KNOWN_VARIABLES } from '../knowledge/known-variables';
import { extendedLanguage } from '../shell/language';

type MessageId = 'noDollar' | 'unclosed' | 'notBraces' | 'noAt' | 'extraBrace';
type Context = RuleContext<MessageId>;
type Place = 'key' | 'value' | 'shell';

/** No Makefile or shell script has a variable of its own by these names. */
const ONLY_BITBAKE =
  /^(?:B?PN|PV|BP|WORKDIR|UNPACKDIR|THISDIR|RECIPE_SYSROOT\w*|STAGING_(?:\w+_NATIVE|DIR_\w+|\w+DIR))$/;
const SUSPECT = /(?<![$\\%@{A-Z]|\$["']+)\{(?:\$?\w+\}|@)|\$@\{|\$\(\w+[)}]|\$[A-Z]\w+|\$\{/g;

/** Anything but plain references. Most texts have none of it. */
const UNUSUAL = /(?:^|[^$])\{|\$(?:[(A-Z]|\{(?![\w:./+-]+\}))/;

function report(
  context: Context,
  holder: LogicalText,
  start: number,
  found: string,
  messageId: MessageId,
  meant?: string,
): void {
  const range = sourceRange(holder, start, start + found.length);
  context.report({
    range,
    messageId,
    data: { found },
    help: meant === undefined ? 'close it with }' : `write ${meant}`,
    unsafeFix: meant === undefined ? undefined : { range, text: meant },
  });
}

function isVariable({ semantics }: Context, name: string): boolean {
  if (KNOWN_VARIABLES.has(name)) return true;
  return /^[A-Z]/.test(name) && semantics.evaluations.some(({ datastore }) => datastore.content(name) !== undefined);
}

/** Whether the braces that open at `start` close before the command or the value ends. */
function closes(text: string, start: number): boolean {
  let depth = 0;
  for (let at = start; at < text.length && (text[at] !== '\n' || text[at - 1] === '\\'); at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return true;
  }
  return false;
}

/** A value with bare fields is a template if some code formats it. A shell line that edits text may look for one. */
function isTemplate({ sourceCode }: Context, place: Place, line: string): boolean {
  if (place === 'key') return false;
  return (
    /\b(?:sed|awk|grep|perl|python3?)\b|\bs[^\w\s].*[^\w\s]g?['"]/.test(line) ||
    (place === 'value' && sourceCode.text.includes('.format('))
  );
}

function checkOpening(context: Context, holder: LogicalText, start: number): void {
  const rest = holder.text.slice(start, start + 200);
  if (holder.text[start - 1] === '\\') return;
  const call = /^\$\{((?:bb|oe|os|d)\.[\w.]+\()/.exec(rest);
  if (call) report(context, holder, start, call[0], 'noAt', `\${@${call[1] ?? ''}`);
  const padded = /^\$\{(?: +(\w+) *|(\w+) +)\}/.exec(rest);
  const name = padded?.[1] ?? padded?.[2];
  if (padded && name && isVariable(context, name))
    report(context, holder, start, padded[0], 'notBraces', `\${${name}}`);
  const opening = /^\$\{(?:@|[A-Za-z_]\w*)/.exec(rest)?.[0];
  if (opening && !closes(holder.text, start)) report(context, holder, start, opening, 'unclosed');
}

function checkText(context: Context, holder: LogicalText & Pick<BBText, 'expansions'>, place: Place): void {
  const { text } = holder;
  if (!UNUSUAL.test(text)) return;
  let next = 0;
  SUSPECT.lastIndex = 0;
  for (let match = SUSPECT.exec(text); match; match = SUSPECT.exec(text)) {
    const { 0: found, index } = match;
    while ((holder.expansions[next]?.end ?? Infinity) <= index) next++;
    const outer = holder.expansions[next];
    if (outer && outer.start <= index) {
      const isSwallowed = outer.type === 'BBInlinePython' && outer.start === index && !closes(text, index);
      if (isSwallowed && !/['"][^'"]*\{[^'"}]*['"]/.test(outer.code)) report(context, holder, index, '${@', 'unclosed');
      continue;
    }
    const lineStart = text.lastIndexOf('\n', index) + 1;
    const line = text.slice(lineStart, text.indexOf('\n', index) >>> 0);
    if (place === 'shell' && /(?:^|\s)#/.test(text.slice(lineStart, index))) continue;
    const name = /\w+/.exec(found)?.[0] ?? '';
    if (found === '${') {
      const isQuoted = text.slice(lineStart, index).split("'").length % 2 === 0;
      if (!isQuoted || !isTemplate(context, 'shell', line)) checkOpening(context, holder, index);
    } else if (found.includes('@')) {
      if (/^\s*(?:bb|oe|os|d)\.\w/.test(text.slice(index + found.length)))
        report(context, holder, index, found, 'noDollar', '${@');
    } else if (found.startsWith('{')) {
      const isMeant = place === 'key' || (isVariable(context, name) && !isTemplate(context, place, line));
      if (isMeant) report(context, holder, index, found, 'noDollar', `\${${name}}`);
    } else if (text[index - 1] !== '\\' && text[index - 1] !== '$') {
      const isMixed = found.endsWith('}') && isVariable(context, name);
      if (!isMixed && (!ONLY_BITBAKE.test(name) || isTemplate(context, place, line) || isSetInShell(context, name)))
        continue;
      report(context, holder, index, found, 'notBraces', `\${${name}}`);
    }
  }
}

function checkKey(context: Context, key: BBKey): void {
  const { text, expansions } = key;
  if (UNUSUAL.test(text)) checkText(context, { text, expansions, range: nameRange(key), anchors: [] }, 'key');
}

/** `$NAME` is right for a variable that is exported, or that the script sets. */
function isSetInShell({ sourceCode, semantics }: Context, name: string): boolean {
  return (
    sourceCode.text.includes(`${name}=`) ||
    semantics.evaluations.some(({ datastore }) => datastore.rawFlag(name, 'export'))
  );
}

function checkExtraBrace(context: Context, holder: BBText): void {
  const { text, expansions } = holder;
  if (!text.includes('}}') || text.split('}').length <= text.split('{').length) return;
  const node = allExpansions(expansions).find(({ start, end }) => {
    const before = text.slice(0, start);
    return text[end] === '}' && before.split('{').length === before.split('}').length;
  });
  if (node) report(context, holder, node.end - 1, '}}', 'extraBrace', '}');
}

/** An append to a Python function holds Python, with no keyword to say so. */
function isShell(node: BBFunction): boolean {
  return (
    !node.python && node.key !== undefined && extendedLanguage(node.key, { rawFlag: () => undefined }) !== 'python'
  );
}

export const brokenExpansion = defineRule({
  name: 'broken-expansion',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a reference that BitBake does not expand because of a slip in its punctuation',
      severity: 'error',
    },
    fixable: 'code',
    messages: {
      noDollar: '{{found}} does not start with ${, so it stays as it is written',
      unclosed: '{{found}} is never closed, so it is not expanded',
      notBraces: 'BitBake does not expand {{found}}',
      noAt: '{{found}} lacks the @ of inline Python, so it stays as it is written',
      extraBrace: 'the second } closes nothing, and stays in the value',
    },
  },
  create: (context) => ({
    BBAssignment({ key, value }) {
      checkKey(context, key);
      if (key.flag?.text === 'doc') return;
      checkText(context, value, 'value');
      checkExtraBrace(context, value);
    },
    BBFunction(node) {
      const { key, body } = node;
      if (key) checkKey(context, key);
      if (isShell(node)) checkText(context, body, 'shell');
    },
    BBInclude({ argument }) {
      checkText(context, argument, 'value');
    },
    BBInherit({ argument }) {
      checkText(context, argument, 'value');
    },
  }),
});
