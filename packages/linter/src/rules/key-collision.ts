import type { BBAssignment, BBFunction, BBKey } from '@bblint/parser';
import type { Write } from '../datastore/writes';
import { defineRule, type RuleContext, type Spelling } from '../engine/rule';
import { isKnownOverride } from '../knowledge/known-overrides';
import { isKnownName } from '../knowledge/name-parts';
import { takesPackage } from '../knowledge/suffixes';
import { contributions, placeOf } from '../knowledge/value-history';
import { isInside } from '../workspace/file-system';

/** The packages whose FILES OE-Core sets in every release. */
const CORE_PACKAGES = ['', '-dev', '-doc', '-locale', '-staticdev'];

/** A write as its statement made it, before key expansion. */
const original = (write: Write): Write => write.renamedFrom ?? write;

/** Whether the file of the lost value shows the collision when it is linted itself. */
function isReportedThere(lost: Write, context: RuleContext): boolean {
  const file = lost.reading?.file;
  if (file === undefined || file === context.sourceCode) return true;
  const isOwn = isInside(file.path, context.workspace.parts.own.root) && !context.workspace.isInBase(file.path);
  return isOwn && (context.sourceCode.tree.kind !== 'append' || file.tree.kind === 'append');
}

function preview({ node, value }: Write): string {
  return node?.type === 'BBFunction' ? 'its body' : `its value "${value.trim().replace(/\s+/g, ' ')}"`;
}

/** Without OE-Core its own keys are known all the same. */
function checkCoreDefault(key: BBKey, context: RuleContext): void {
  if (key.text.includes('$') || !key.base.startsWith('FILES') || context.workspace.complete) return;
  for (const { datastore } of context.semantics.evaluations) {
    const start = `FILES${key.text.charAt('FILES'.length)}`;
    const ending = CORE_PACKAGES.find((one) => key.text === `${start}${datastore.known('PN') ?? '$'}${one}`);
    if (ending === undefined || datastore.content(key.text)?.renamedFrom) continue;
    const theirs = `${start}\${PN}${ending}`;
    const data = { key: `OE-Core's ${theirs}`, name: key.text, lost: 'this value' };
    context.report({ node: key, messageId: 'replaced', data, help: `write ${theirs}` });
  }
}

/** `${PN}` wins against the other spellings, whose statements show the collision if they lie in the recipe's own files. */
function mayCollide({ text, base, overrides }: Spelling, readsForeignFiles: boolean): boolean {
  if (!text.includes('$')) {
    const isCondition =
      overrides.length > 0 && !takesPackage(base) && overrides.every((one) => isKnownOverride(one.text));
    return /:|_[a-z]/.test(text) && !isCondition && !isKnownName(text);
  }
  return readsForeignFiles || /\$\{(?!PN\})/.test(text);
}

export const keyCollision = defineRule({
  name: 'key-collision',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow two keys that expand to the same variable' },
    messages: { replaced: '{{key}} expands to {{name}} and replaces {{lost}}' },
  },
  keySieve: (key) => !key.flag && !key.operation && mayCollide(key, true),
  create(context) {
    const { kind, body } = context.sourceCode.tree;
    const readsForeignFiles =
      kind === 'append' || body.some((node) => node.type === 'BBInclude' && node.argument.text.includes('/'));

    function check(node: BBAssignment | BBFunction): void {
      const { key } = node;
      if (key === undefined || !mayCollide(key, readsForeignFiles)) return;
      checkCoreDefault(key, context);
      for (const { datastore } of context.semantics.evaluations) {
        for (
          let winner = datastore.content(datastore.finalName(key.text));
          winner?.renamedFrom;
          winner = winner.previous
        ) {
          if (winner.previous === undefined) break;
          const [kept, lost] = [winner.renamedFrom, original(winner.previous)];
          const isLost = lost.node === node || contributions(lost).some((write) => write.node === node);
          if (!isLost && (kept.node !== node || isReportedThere(lost, context))) continue;
          context.report({
            node: key,
            messageId: 'replaced',
            data: { key: kept.name, name: winner.name, lost: preview(lost) },
            related: isLost ? placeOf(kept, 'this key wins') : placeOf(lost, 'this value is lost'),
            help: `spell both ${isLost ? kept.name : lost.name}`,
          });
        }
      }
    }
    return { BBAssignment: check, BBFunction: check };
  },
});
