import { join } from 'node:path';
import { sourceRange, splitWords } from '@bblint/parser';
import { hasHole } from '../datastore/unknown';
import { defineRule, type RuleContext } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import { currentGnuName, isSpdxName } from '../knowledge/licenses';

/** Whether no layer has a text of this name, and the recipe supplies none. */
function lacksText({ workspace }: RuleContext, { datastore, hasAllLayers }: Evaluation, name: string): boolean {
  const folders = ['COMMON_LICENSE_DIR', 'LICENSE_PATH'].flatMap((variable) =>
    splitWords(datastore.text(variable) ?? ''),
  );
  return (
    hasAllLayers &&
    folders.every((folder) => !hasHole(folder) && !workspace.parts.sources.files.isFile(join(folder, name)))
  );
}

export const spdxLicense = defineRule({
  name: 'spdx-license',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require SPDX names in LICENSE', preset: 'conventions' },
    fixable: 'code',
    messages: {
      old: '{{name}} is an old name for {{current}}',
      unknown: '{{name}} is no SPDX name, and no layer has a licence text of that name',
    },
  },
  create: (context) => ({
    BBAssignment({ key, value }) {
      if (key.base !== 'LICENSE' || key.flag || key.operation === 'remove') return;
      const { oldest } = context.workspace.parts.detected;
      for (const { 0: name, index } of value.text.matchAll(/(?<![^\s&|(])[\w.+-]+(?![^\s&|)])/g)) {
        if (value.expansions.some(({ start, end }) => start <= index && index < end)) continue;
        // What follows WITH is an exception, not a licence.
        if (/\bWITH\s+$/.test(value.text.slice(0, index))) continue;
        const gnu = currentGnuName(name);
        if (
          /^(?:CLOSED|INVALID|AND|OR|WITH)$|-exception(?:-[\d.]+)?$/.test(name) ||
          (gnu === undefined && isSpdxName(name))
        )
          continue;
        const { evaluations, evaluation } = context.semantics;
        if (evaluations.some(({ datastore }) => datastore.rawFlag('NO_GENERIC_LICENSE', name) !== undefined)) continue;
        const current = gnu ?? evaluation.datastore.rawFlag('SPDXLICENSEMAP', name);
        const range = sourceRange(value, index, index + name.length);
        if (current !== undefined) {
          if (!oldest.has.currentSpdxNames) continue;
          context.report({
            range,
            messageId: 'old',
            data: { name, current },
            help: `write ${current}`,
            fix: { range, text: current },
          });
        } else if (evaluations.every((one) => lacksText(context, one, name.replace(/\+$/, '')))) {
          const help = `write the SPDX name, or name the text with NO_GENERIC_LICENSE[${name}]`;
          context.report({ range, messageId: 'unknown', data: { name }, help });
        }
      }
    },
  }),
});
