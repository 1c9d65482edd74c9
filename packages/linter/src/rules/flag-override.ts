import type { BBAssignment, BBKey } from '@bblint/parser';
import { defineRule, type Edit } from '../engine/rule';
import { TASK_FLAG_FORMS } from '../knowledge/task-flags';

const OPERATORS: Readonly<Record<string, string>> = { append: '+=', prepend: '=+' };
const OPERATION_IN_FLAG = /^(.+)_(append|prepend|remove)$/;
/** These keep their entries in flags, which are only ever read from the plain name. */
const TABLES = new Set(['PACKAGECONFIG', 'SRC_URI', 'CVE_STATUS', 'ALTERNATIVE_LINK_NAME', 'ALTERNATIVE_PRIORITY']);

function isReadFromPlainName({ base }: BBKey, flag: string): boolean {
  return base.startsWith('do_') ? TASK_FLAG_FORMS.has(flag) : TABLES.has(base);
}

function cure({ key, operator }: BBAssignment, plain: string, operation: string): { help: string; unsafeFix?: Edit } {
  const wanted = OPERATORS[operation];
  if (wanted === undefined || key.conditions.length > 0) return { help: `work out ${plain} with inline Python` };
  const unsafeFix = { range: [key.range[0], operator.range[1]] as const, text: `${plain} ${wanted}` };
  return { help: `write ${plain} ${wanted}`, unsafeFix };
}

export const flagOverride = defineRule({
  name: 'flag-override',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow overrides and their operations on a flag', severity: 'error' },
    messages: {
      operation: '{{operation}} does not work on flags, so {{plain}} stays as it was',
      override: 'flags have no overrides, so {{plain}} stays as it was, even under {{override}}',
    },
    fixable: 'code',
  },
  keySieve: (key) => key.flag !== undefined,
  create: (context) => ({
    BBAssignment(node) {
      const { key } = node;
      if (key.flag === undefined) return;
      const flag = key.flag.text;
      const [, stem = flag, misplaced] = OPERATION_IN_FLAG.exec(flag) ?? [];
      const isMisplaced = misplaced !== undefined && (stem.startsWith('vardep') || TASK_FLAG_FORMS.has(stem));
      const operation = key.operation ?? (isMisplaced ? misplaced : undefined);
      if (operation !== undefined) {
        const plain = `${key.target}[${isMisplaced ? stem : flag}]`;
        context.report({
          node: key,
          messageId: 'operation',
          data: { operation, plain },
          ...cure(node, plain, operation),
        });
        return;
      }
      const [override] = key.overrides;
      if (override === undefined || !isReadFromPlainName(key, flag)) return;
      // After an underscore, a computed part names a task, and the alternatives' tables have one variable a package.
      if (override.separator === '_' && (override.text.includes('${') || key.base.startsWith('ALTERNATIVE'))) return;
      if (override.separator === '_' && !context.release.has.underscoreOverrides) return;
      const plain = `${key.base}[${flag}]`;
      const help = `give the override to a variable, and refer to that in ${plain}`;
      context.report({ node: key, messageId: 'override', data: { plain, override: override.text }, help });
    },
  }),
});
