import type { Rule } from '@bblint/linter';
import { RELEASES } from '@bblint/parser';
import type { Schema } from '@cfworker/json-schema';
import { PRESETS } from '../selection';

/** A rule from a plugin is called `plugin/rule`. */
const PLUGIN_RULE = '^[^/].*/[^/]+$';
const SEVERITY: Schema = { type: 'string', enum: ['error', 'warning', 'off'] };

function text(description: string): Schema {
  return { description, type: 'string', minLength: 1 };
}

function texts(description: string): Schema {
  return { description, type: 'array', items: { type: 'string', minLength: 1 } };
}

function table(properties: Record<string, Schema>, rest: Schema = {}): Schema {
  return { type: 'object', additionalProperties: false, properties, ...rest };
}

function ruleSchema({ meta }: Rule): Schema {
  const options = (meta.schema?.[0]?.type === 'object' ? meta.schema[0].properties : {}) as Record<string, Schema>;
  return { description: meta.docs.description, anyOf: [SEVERITY, table({ severity: SEVERITY, ...options })] };
}

const FORMAT = table(
  {
    exact: { description: 'Change no value and no function body.', type: 'boolean' },
    shellIndent: { description: 'How to indent shell functions.', type: 'string', enum: ['keep', 'tabs', 'spaces'] },
    pythonIndent: { description: 'How to indent Python functions.', type: 'string', enum: ['keep', 'spaces'] },
    wrapLists: { description: 'Wrap lists that are longer than printWidth.', type: 'boolean' },
    printWidth: { description: 'The width for wrapLists.', type: 'integer', minimum: 1 },
  },
  { description: 'Options of the formatter.' },
);

/** The JSON Schema of `.bblint.toml`. bblint checks the file against it, and so can an editor. */
export function configSchema(rules: ReadonlyMap<string, Rule>): Schema {
  const section = {
    presets: {
      description: 'The sets of rules that are on. The default is ["recommended"].',
      type: 'array',
      items: { type: 'string', enum: [...PRESETS] },
    },
    rules: table(Object.fromEntries([...rules].map(([id, rule]) => [id, ruleSchema(rule)])), {
      description: 'A severity for each rule, or a table with its severity and options.',
      patternProperties: {
        [PLUGIN_RULE]: { anyOf: [SEVERITY, { type: 'object', properties: { severity: SEVERITY } }] },
      },
    }),
    format: FORMAT,
  } satisfies Record<string, Schema>;
  const files = { ...texts('Globs, from the folder of this file.'), minItems: 1 };
  return table(
    {
      release: { ...text('The Yocto release. The default is detected.'), enum: RELEASES.map(({ name }) => name) },
      layers: texts('Layers to read as context, or folders of layers.'),
      buildDir: text('A build folder, for its bblayers.conf and local.conf.'),
      machine: text('Evaluate for this MACHINE.'),
      distro: text('Evaluate for this DISTRO.'),
      ignores: texts('Globs of files that are neither linted nor formatted.'),
      lists: texts('Your own variables that are lists, separated by whitespace.'),
      pathLists: texts('Your own variables that are lists, separated by colons.'),
      overrides: texts('Overrides that no file in the layers defines.'),
      ...section,
      perFile: {
        description: 'Settings for some files. A later table wins.',
        type: 'array',
        items: table({ files, ...section }, { required: ['files'] }),
      },
    },
    { $schema: 'http://json-schema.org/draft-04/schema#', title: 'bblint configuration' },
  );
}
