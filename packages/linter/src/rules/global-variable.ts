import { defineRule } from '../engine/rule';

/** BitBake reads these from the configuration, never from a recipe. */
const CONFIGURATION =
  /^(?:PREFERRED_(?:VERSION|R?PROVIDER)_.+|REQUIRED_VERSION_.+|BBFILES|BBFILES_DYNAMIC|BBFILE_(?:COLLECTIONS|PATTERN_.+|PRIORITY_.+)|BBLAYERS|BBMASK|BBMULTICONFIG|BB_NUMBER_PARSE_THREADS|BB_DISKMON_DIRS|ASSUME_PROVIDED|HOSTTOOLS|HOSTTOOLS_NONFATAL|LAYER(?:DEPENDS|SERIES_COMPAT)_.+)$/;

const FEATURES = ['DISTRO_FEATURES', 'MACHINE_FEATURES'];

export const globalVariable = defineRule({
  name: 'global-variable',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a setting of the whole build in a recipe' },
    messages: {
      ignored: 'BitBake takes {{name}} from the configuration, so in a recipe it does not change the build',
      image: "{{name}} changes only for the image's own recipe: its packages are built as before",
    },
  },
  keySieve: ({ base, target, flag }) =>
    !flag && (FEATURES.includes(base) || CONFIGURATION.test(base) || CONFIGURATION.test(target)),
  create: (context) => ({
    BBAssignment({ key, value }) {
      const { kind } = context.sourceCode.tree;
      if ((kind !== 'recipe' && kind !== 'append') || value.text === '') return;
      const isFeatures = FEATURES.includes(key.base);
      const { evaluations } = context.semantics;
      if (isFeatures && !evaluations.every((one) => one.inherits('image') || one.inherits('core-image'))) return;
      const name = isFeatures ? key.base : key.target;
      const isRead = (text: string): boolean =>
        [`\${${name}}`, `'${name}'`, `"${name}"`].some((use) => text.includes(use));
      if (
        evaluations.some(({ record }) =>
          record.readings.some(({ file }) => file.tree.kind !== 'class' && isRead(file.text)),
        )
      )
        return;
      const help = "set it in local.conf, or in the distro's or the machine's configuration";
      context.report({ node: key, messageId: isFeatures ? 'image' : 'ignored', data: { name }, help });
    },
  }),
});
