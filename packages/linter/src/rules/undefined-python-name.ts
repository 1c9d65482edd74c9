import { splitWords } from '@bblint/parser';
import { defineRule, type RuleContext } from '../engine/rule';
import { isDefined, onPython, type PythonCode } from '../inline-python/checks/code';
import { bindsName, unboundNames, type NameFault } from '../inline-python/checks/names';
import { DROPPED_HELPERS } from '../inline-python/checks/signatures';

const GLOBAL_MODULE_LISTS = ['BB_GLOBAL_PYMODULES', 'OE_IMPORTS', 'OE_EXTRA_IMPORTS'];
const CONSTANTS = new Map(Object.entries({ true: 'True', false: 'False', none: 'None', null: 'None' }));

/** Whether another part of the function, which shares its names, may bind this one. */
function isBoundInOtherPart({ node }: PythonCode, fault: NameFault, { semantics }: RuleContext): boolean {
  const key = node.type === 'BBFunction' && !node.anonymous ? node.key : undefined;
  if (key === undefined) return false;
  return semantics.evaluations.some(({ datastore }) => {
    if (key.operation && fault.id === 'module' && !datastore.content(key.base)) return true;
    const parts = [key.base, ...datastore.variants(key.base).map(({ name }) => name)].flatMap((name) =>
      datastore.history(name),
    );
    return parts.some(({ value, flag }) => flag === undefined && bindsName(value, fault));
  });
}

function isGlobalModule(name: string, { semantics }: RuleContext): boolean {
  const { datastore } = semantics.evaluation;
  const modules = GLOBAL_MODULE_LISTS.flatMap((list) => splitWords(datastore.text(list) ?? ''));
  return modules.some((module) => module.split('.')[0] === name);
}

/** A configuration may bring in these files, and an append may come with another layer. */
const OPTIONAL_FILE = /\/conf\/|\.bbappend$|(?<!\/classes-recipe)\/[^/]+\.bbclass$/;

/** Whether the recipe was read in full, and no file that a build could add to it has the `def`. */
function lacksDef(name: string, { semantics, sourceCode, workspace }: RuleContext): boolean {
  if (sourceCode.tree.kind === 'class' || !semantics.seesEveryReader) return false;
  if (!semantics.evaluations.every(({ complete }) => complete)) return false;
  const { layers, contentsOf, sources } = workspace.parts;
  const definition = new RegExp(`^def\\s+${name}\\b`, 'm');
  return !layers.some(({ layer }) =>
    contentsOf(layer).paths.some(
      (path) => OPTIONAL_FILE.test(path.slice(layer.root.length)) && definition.test(sources.files.content(path).text),
    ),
  );
}

function helpFor({ id, name }: NameFault, { form }: PythonCode): string {
  if (id === 'constant') return `write ${CONSTANTS.get(name) ?? ''}`;
  if (id === 'function') return 'inherit the class, or require the file, that defines it';
  return form === 'expression'
    ? `move the code into a def that imports ${name}`
    : `add "import ${name}" to this function`;
}

export const undefinedPythonName = defineRule({
  name: 'undefined-python-name',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow Python names that nothing defines', severity: 'error' },
    messages: {
      module: '{{name}} is not imported, so Python raises a NameError here',
      constant: 'Python has no {{name}}, so it raises a NameError here',
      function: 'nothing that this recipe reads defines {{name}}, so the value cannot be expanded',
    },
  },
  create: (context) =>
    onPython(context, (code) => {
      for (const fault of unboundNames(code.text, code.form === 'expression')) {
        const { id, name } = fault;
        if (isDefined(name, context) || isGlobalModule(name, context) || isBoundInOtherPart(code, fault, context))
          continue;
        if (id === 'function' && (DROPPED_HELPERS.has(name) || !lacksDef(name, context))) continue;
        context.report({ range: code.rangeOf(fault), messageId: id, data: { name }, help: helpFor(fault, code) });
      }
    }),
});
