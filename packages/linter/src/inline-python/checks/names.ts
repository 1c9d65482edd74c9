import { wholeOf } from '../scan/calls';
import { mayBind, type PythonFault } from './code';

/** Modules of the standard library that metadata often uses, and that neither BitBake nor OE-Core makes global. */
const MODULE_USE =
  /(?<![\w.])(?:base64|collections|datetime|errno|fnmatch|functools|glob|hashlib|itertools|json|math|multiprocessing|pathlib|re|shlex|shutil|stat|subprocess|tarfile|tempfile|textwrap|urllib|uuid|zipfile)(?=\.[a-zA-Z])/g;

const OTHER_LANGUAGES = /(?<![\w.])(?:true|false|none|null)\b(?![.('"]| *=(?!=))/g;

/** No built-in function has an underscore inside its name, but for one of Python 2. */
const OWN_FUNCTION = /(?<![\w.])(?!raw_input)_?[a-z][a-z\d]*_\w+(?=\()/gi;

export type NameFault = PythonFault<'module' | 'constant' | 'function'> & { readonly name: string };

function firstUses(id: NameFault['id'], pattern: RegExp, text: string): NameFault[] {
  if (text.search(pattern) < 0) return [];
  const faults = new Map<string, NameFault>();
  const { blanked } = wholeOf(text);
  for (let match = pattern.exec(blanked); match; match = pattern.exec(blanked)) {
    const { 0: name, index: start } = match;
    if (!faults.has(name)) faults.set(name, { id, name, start, end: start + name.length });
  }
  return [...faults.values()];
}

/** Whether code may bind the name of a fault itself. */
export function bindsName(text: string, { id, name }: NameFault): boolean {
  const { blanked } = wholeOf(text);
  if ((id !== 'constant' && mayBind(blanked, name)) || /\b(?:exec|globals|locals)\(/.test(blanked)) return true;
  if (id !== 'constant') return false;
  return new RegExp(
    `\\b${name}\\b[\\w, ]{0,80}(?:=(?!=)|:=)|\\b(?:for|as|lambda|import|def \\w+\\()[^:\\n]{0,200}\\b${name}\\b`,
  ).test(blanked);
}

/** The first use of each name that Python does not have, unless the metadata supplies it. */
export function unboundNames(text: string, isInline: boolean): NameFault[] {
  return [
    ...firstUses('module', MODULE_USE, text),
    ...firstUses('constant', OTHER_LANGUAGES, text),
    ...(isInline ? firstUses('function', OWN_FUNCTION, text) : []),
  ].filter((fault) => !bindsName(text, fault));
}
