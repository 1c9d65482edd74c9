import { defineRule } from '../engine/rule';
import { firstOutOfOrder } from '../knowledge/order';
import { USUAL_TASK_ORDER } from '../knowledge/task-order';

export const taskOrder = defineRule({
  name: 'task-order',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require the standard tasks in the order in which they run', preset: 'conventions' },
    messages: { late: '{{name}} runs before {{other}}, and is written after it' },
  },
  create: (context) => ({
    BBFile({ body }) {
      const keys = body.flatMap((node) => (node.type === 'BBFunction' && node.key ? [node.key] : []));
      const forAll = keys.filter(({ overrides }) => overrides.every(({ isOperation }) => isOperation));
      const [late, other] = firstOutOfOrder(forAll, USUAL_TASK_ORDER) ?? [];
      if (!late || !other) return;
      const related = { range: other.range, label: 'move it above this' };
      context.report({ node: late, messageId: 'late', data: { name: late.base, other: other.base }, related });
    },
  }),
});
