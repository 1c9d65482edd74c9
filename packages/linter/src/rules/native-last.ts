import { basename } from 'node:path';
import { splitWords } from '@bblint/parser';
import type { Reading } from '../datastore/writes';
import { defineRule } from '../engine/rule';

function isUnder(reading: Reading | undefined, outer: Reading): boolean {
  return reading !== undefined && (reading === outer || isUnder(reading.parent, outer));
}

export const nativeLast = defineRule({
  name: 'native-last',
  meta: {
    type: 'problem',
    docs: { description: 'Require native and nativesdk to be inherited last' },
    messages: {
      early: '{{later}} is inherited after {{name}} and may undo its settings, which the native-last check reports',
    },
  },
  create: (context) => ({
    BBInherit(node) {
      const { has } = context.release;
      const word = node.words.find(({ text }) => text === 'native' || text === 'nativesdk');
      if (!word || node.keyword.text !== 'inherit' || !has.checksNativeLast || has.deferredClassList) return;
      if (context.workspace.parts.detected.guessed) return;
      for (const { record, datastore } of context.semantics.evaluations) {
        if (splitWords(datastore.text('INSANE_SKIP') ?? '').includes('native-last')) continue;
        const own = record.lookups.find((lookup) => lookup.node === node && lookup.name === word.text);
        if (own === undefined) continue;
        const at = record.lookups.indexOf(own);
        const reading = record.readings.find(({ file }) => file.path === own.found);
        const isNew = (name: string, index: number): boolean =>
          record.lookups.findIndex((lookup) => lookup.name === name) === index &&
          !record.parent?.readings.some(({ file }) => basename(file.path) === `${name}.bbclass`);
        const later = record.lookups.find(
          (lookup, index) =>
            index > at &&
            lookup.node.type === 'BBInherit' &&
            lookup.always &&
            /^(?!nopackages$|relocatable$)[\w-]+$/.test(lookup.name) &&
            !(reading && isUnder(lookup.reading, reading)) &&
            isNew(lookup.name, index),
        );
        if (later === undefined) continue;
        context.report({
          node: word,
          messageId: 'early',
          data: { name: word.text, later: later.name },
          related: { file: later.reading.file, range: later.range, label: 'inherited later' },
          help: `inherit ${word.text} after every other class`,
        });
      }
    },
  }),
});
