import { expansionsIn } from '@bblint/parser';
import { hasHole } from '../datastore/unknown';
import { defineRule } from '../engine/rule';
import { findTestFaults, TEST_FAULTS } from '../shell/condition-faults';
import { holdsCode, messagesOf, reportFaults, suspectCode, type Script } from '../shell/scripts';

export const shellTest = defineRule({
  name: 'shell-test',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a shell test that cannot give the answer it is meant to' },
    messages: messagesOf(TEST_FAULTS),
    fixable: 'code',
  },
  keySieve: (key, isFunction) => isFunction || holdsCode(key),
  create(context) {
    function knownValues(text: string): string[] {
      const { evaluation } = context.semantics;
      const [node, second] = expansionsIn(text);
      const name = node?.type === 'BBReference' ? node.name : undefined;
      // A value for an override may belong to a build that this recipe never takes part in.
      const own = second ? undefined : name === undefined ? text : evaluation.datastore.raw(name);
      if (own === undefined) return [];
      const values = evaluation.datastore.outcomes(own).filter((value) => !hasHole(value) && !value.includes('${'));
      const isOdd = values.some((value) => !/^\S+$/.test(value));
      return isOdd && name !== undefined && evaluation.pythonWritesTo(name).length > 0 ? [] : values;
    }

    function check(node: Script): void {
      const code = suspectCode(node);
      if (code) reportFaults(context, node, findTestFaults(code, knownValues), TEST_FAULTS);
    }

    return { BBFunction: check, BBAssignment: check };
  },
});
