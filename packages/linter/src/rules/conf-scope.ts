import { relative } from 'node:path';
import { defineRule } from '../engine/rule';

const OF_DISTRO = /^DISTRO(?:OVERRIDES|_FEATURES\w*|_EXTRA_R\w+)?$/;
const OF_MACHINE = /^MACHINE(?:OVERRIDES|_ARCH|_FEATURES\w*|_(?:ESSENTIAL_)?EXTRA_R\w+)?$/;

const OWNERS = [
  { owner: 'distro', names: OF_DISTRO },
  { owner: 'machine', names: OF_MACHINE },
  { owner: 'image', names: /^IMAGE_(?:INSTALL|FEATURES)$/ },
];

export const confScope = defineRule({
  name: 'conf-scope',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require machines, distros and layers to keep to their own settings', preset: 'conventions' },
    messages: {
      crossed: "{{name}} is the {{owner}}'s to set: here it changes every {{owner}} that is built with this {{place}}",
      layer: "{{name}} is the {{owner}}'s to set: here it changes the build as soon as the layer is added",
    },
  },
  create(context) {
    const path = relative(context.workspace.parts.own.root, context.filename);
    const place = /^conf\/(machine(?=\/)|distro(?=\/)|layer(?=\.conf$))/.exec(path)?.[1];
    if (place === undefined) return {};
    return {
      BBAssignment({ key, value }) {
        if (value.text === '') return;
        const owner = OWNERS.find(({ names }) => names.test(key.base))?.owner;
        if (owner === undefined || owner === place || key.flag || key.overrides.some(({ isOperation }) => !isOperation))
          return;
        context.report({
          node: key,
          messageId: place === 'layer' ? 'layer' : 'crossed',
          data: { name: key.base, owner, place },
        });
      },
    };
  },
});
