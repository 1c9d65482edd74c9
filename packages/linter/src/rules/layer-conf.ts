import { splitWords, wordsOf, type BBAssignment, type Token } from '@bblint/parser';
import type { Datastore } from '../datastore/datastore';
import { defineRule } from '../engine/rule';
import { evaluateLayerConf } from '../evaluation/configuration';
import { layerConf as layerConfOf } from '../workspace/layers';

export const layerConf = defineRule({
  name: 'layer-conf',
  meta: {
    type: 'problem',
    docs: { description: 'Require a layer.conf to describe each of its collections' },
    messages: {
      pattern: '{{name}} is not set, so BitBake refuses the layer',
      priority: "{{name}} is not set, so the layer's priority depends on which other layers are in the build",
      number: '{{name}} is not a whole number, so BitBake refuses the layer',
      series: '{{name}} is not set, so BitBake warns, and lets the layer into a build of any release',
      incompatible: '{{name}} lacks {{core}}, the release of the core layer, so BitBake refuses the layer',
      depends: 'the collection is called {{collection}}, so BitBake never reads {{name}}',
    },
  },
  keySieve: (key) => key.base === 'BBFILE_COLLECTIONS' && !key.flag && key.operation !== 'remove',
  create(context) {
    const { own, layers, sources, detected } = context.workspace.parts;
    if (context.sourceCode.tree.kind !== 'conf' || context.filename !== layerConfOf(own.root)) return {};
    const assignments = context.sourceCode.tree.body.filter((node) => node.type === 'BBAssignment');
    const collections = [...own.collections, ...layers.flatMap(({ layer }) => layer.collections)];
    const coreNames = layers.find(({ layer }) => layer.coreNames.length > 0)?.layer.coreNames ?? [];
    const setting = (name: string): BBAssignment | undefined => assignments.findLast(({ key }) => key.text === name);

    /** A setting of the same kind for a collection that does not exist. */
    const strayOf = (prefix: string): BBAssignment | undefined =>
      assignments.find(
        ({ key }) => key.text.startsWith(prefix) && !collections.some((name) => key.text.startsWith(prefix + name)),
      );

    function check(word: Token, collection: string, datastore: Datastore): void {
      function demand(prefix: string, messageId: 'pattern' | 'priority' | 'series', value: string): void {
        const name = prefix + collection;
        if (messageId === 'pattern' ? datastore.has(name) : datastore.text(name)?.trim()) return;
        const stray = strayOf(prefix);
        const related = stray && { range: stray.key.range, label: 'this names another collection' };
        context.report({ node: word, messageId, data: { name }, related, help: `write ${name} = "${value}"` });
      }
      demand('BBFILE_PATTERN_', 'pattern', '^${LAYERDIR}/');
      if (datastore.text(`BBFILE_PATTERN_${collection}`) !== '') demand('BBFILE_PRIORITY_', 'priority', '6');
      // The lack of this setting is itself why a release is guessed. Colons in overrides show that it is new enough.
      const { layerSeries, underscoreOverrides } = context.release.has;
      if (layerSeries && !(detected.guessed && underscoreOverrides)) {
        demand('LAYERSERIES_COMPAT_', 'series', context.release.name);
      }

      const priority = setting(`BBFILE_PRIORITY_${collection}`);
      if (priority && !/^\s*(?:[-+]?\d+\s*)?$/.test(datastore.known(priority.key.text) ?? '')) {
        context.report({ node: priority.value, messageId: 'number', data: { name: priority.key.text } });
      }
      const series = setting(`LAYERSERIES_COMPAT_${collection}`);
      const listed = splitWords((series && datastore.known(series.key.text)) ?? '');
      if (series && listed.length > 0 && coreNames.length > 0 && !coreNames.some((name) => listed.includes(name))) {
        const data = { name: series.key.text, core: coreNames.join(' or ') };
        context.report({ node: series.value, messageId: 'incompatible', data });
      }
      const depends = datastore.has(`LAYERDEPENDS_${collection}`) ? undefined : strayOf('LAYERDEPENDS_');
      if (depends) {
        const help = `write LAYERDEPENDS_${collection}`;
        context.report({ node: depends.key, messageId: 'depends', data: { name: depends.key.text, collection }, help });
      }
    }

    return {
      BBAssignment({ value }) {
        const datastore = evaluateLayerConf(sources, own.root);
        // A name with a reference in it is only expanded after the collections have been read.
        for (const word of wordsOf(value)) if (own.collections.includes(word.text)) check(word, word.text, datastore);
      },
    };
  },
});
