import { sourceRange, wordsOf, type BBAssignment, type BBText, type Word } from '@bblint/parser';
import { nearNames } from '../engine/near';
import { defineRule, type Report } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';

const NAME = 'LIC_FILES_CHKSUM';
const USUAL_ENTRY = /^file:\/\/[^;]+;md5=[0-9a-f]{32}$/;

const MESSAGES = {
  missing: 'the recipe fetches files and has no LIC_FILES_CHKSUM, so its licence check fails',
  url: '"{{entry}}" is not a file:// address, so the licence check fails',
  unsummed: 'this file has no md5, so the licence check fails',
  md5: 'an md5 is 32 hexadecimal digits in lower case, so this one never matches and the licence check fails',
  line: '{{name}} is not a number, so the licence check fails',
  order: 'endline comes before beginline, so the checksum covers no text and notices no change',
  parameter: '{{name}} is ignored, so the checksum covers more of the file than was meant',
};

type Fault = Report<keyof typeof MESSAGES>;

function* faultsOf(value: BBText, word: Word): Generator<Fault> {
  const [address = '', ...parameters] = word.text.split(';');
  if (!/^file:\/\/./.test(address)) {
    yield {
      node: word,
      messageId: 'url',
      data: { entry: word.text },
      help: 'write file://NAME;md5=SUM, with no spaces',
    };
    return;
  }
  const given = new Map<string, string>();
  let end = word.start + address.length;
  for (const parameter of parameters) {
    const range = sourceRange(value, end + 1, (end += parameter.length + 1));
    const [name = '', text = ''] = parameter.split('=');
    given.set(name, text);
    if (parameter.includes('${')) continue;
    if (name === 'md5' && !/^[0-9a-f]{32}$/.test(text)) {
      const fix = /^[0-9a-f]{32}$/i.test(text) ? { range, text: parameter.toLowerCase() } : undefined;
      yield { range, messageId: 'md5', fix };
    } else if (name === 'beginline' || name === 'endline') {
      if (!/^[-+]?\d+$/.test(text)) yield { range, messageId: 'line', data: { name } };
    } else {
      const [near] = name === 'startline' ? ['beginline'] : nearNames(name, ['beginline', 'endline']);
      const help = `write ${near ?? ''}, and take the checksum anew`;
      if (near) yield { range, messageId: 'parameter', data: { name }, help };
    }
  }
  const last = Number(given.get('endline'));
  if (last > 0 && last < Number(given.get('beginline'))) yield { node: word, messageId: 'order' };
  if (!given.has('md5') && !word.text.endsWith('}') && ![...given.keys()].some((name) => name.includes('${'))) {
    yield { node: word, messageId: 'unsummed', help: 'add ;md5= and the sum that md5sum prints' };
  }
}

function isChecked({ datastore, record }: Evaluation): boolean {
  return (
    datastore.text('LICENSE') !== 'CLOSED' &&
    datastore.rawFlag('do_populate_lic', 'noexec') === undefined &&
    !record.taskSteps.some(({ node, tasks }) => node.type === 'BBDelTask' && tasks.includes('do_populate_lic'))
  );
}

function lacksChecksum(evaluation: Evaluation): boolean {
  const { datastore } = evaluation;
  if (datastore.raw(NAME)?.trim() || datastore.variants(NAME).length + datastore.operations(NAME).length > 0)
    return false;
  return (
    evaluation.complete &&
    datastore.content('LICENSE')?.reading?.file.tree.kind !== 'conf' &&
    datastore.known('LICENSE') !== undefined &&
    isChecked(evaluation) &&
    (datastore.text('SRC_URI') ?? '').includes('://') &&
    evaluation.pythonWritesTo(NAME).length === 0
  );
}

export const licenseChecksum = defineRule({
  name: 'license-checksum',
  meta: {
    type: 'problem',
    docs: { description: 'Require a well-formed LIC_FILES_CHKSUM', severity: 'error' },
    messages: MESSAGES,
    fixable: 'code',
  },
  create(context) {
    const { semantics, workspace, filename } = context;
    let isSet = false;
    let licence: BBAssignment | undefined;
    return {
      BBAssignment(node) {
        const { key, value, operator } = node;
        if (key.text === 'LICENSE') licence = node;
        if (key.base !== NAME || key.flag || key.operation === 'remove') return;
        isSet ||= value.text.trim() !== '';
        if (USUAL_ENTRY.test(value.text) && !/\s/.test(value.text)) return;
        const faults = wordsOf(value).flatMap((word) => {
          const continues = word.start === 0 && (operator.text === '.=' || key.operation === 'append');
          const isPassed = continues || USUAL_ENTRY.test(word.text) || /^#|^\$\{|\$\{@/.test(word.text);
          return isPassed ? [] : [...faultsOf(value, word)];
        });
        if (faults.length > 0 && semantics.evaluations.some(isChecked))
          for (const fault of faults) context.report(fault);
      },
      'BBFile:exit'({ kind, body }) {
        if (kind !== 'recipe' || isSet || !lacksChecksum(semantics.evaluation)) return;
        if (!lacksChecksum(workspace.evaluateWithAppends(filename))) return;
        const node = licence?.key ?? body.find(({ type }) => type !== 'BBComment' && type !== 'BBBlank');
        const help = 'name the licence file: LIC_FILES_CHKSUM = "file://COPYING;md5=..."';
        if (node) context.report({ node, messageId: 'missing', help });
      },
    };
  },
});
