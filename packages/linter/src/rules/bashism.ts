import type { BBAssignment } from '@bblint/parser';
import { defineRule } from '../engine/rule';
import { BASHISMS, findBashisms, type Definitions } from '../shell/bashisms';
import { findArrivingBashisms, mayBecomeBashism } from '../shell/bashisms/through-variables';
import { isShell, messagesOf, reportFaults, scriptText, suspectCode, toReport, type Script } from '../shell/scripts';

export const bashism = defineRule({
  name: 'bashism',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow bash features in shell functions, which /bin/sh runs', severity: 'error' },
    messages: messagesOf(BASHISMS),
    fixable: 'code',
  },
  create(context) {
    const { semantics } = context;
    const definitions: Definitions = {
      has: (name) => semantics.evaluations.some(({ datastore }) => datastore.has(name)),
      isComplete: () => semantics.evaluation.complete,
    };

    function checkScript(node: Script): void {
      const code = suspectCode(node);
      if (code) reportFaults(context, node, findBashisms(code, definitions), BASHISMS);
    }

    function checkValue(node: BBAssignment): void {
      if (node.key.flag || !mayBecomeBashism(node.value)) return;
      for (const { fault, file, script, reference } of findArrivingBashisms(node, semantics.evaluation, definitions)) {
        if (!isShell(script, context)) continue;
        const related = { file, range: reference.range, label: `${script.key?.text ?? ''} runs it here` };
        context.report({ ...toReport(node.value, fault, BASHISMS), related });
      }
    }

    return {
      BBFunction: checkScript,
      BBAssignment(node) {
        if (scriptText(node)) checkScript(node);
        else checkValue(node);
      },
    };
  },
});
