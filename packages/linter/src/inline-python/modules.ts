import { memoizeBySource, splitPythonModule } from '@bblint/parser';
import { compileStatements } from './compile/programs';
import { Scope, surveyBlock } from './compile/scope';
import { findBuiltin } from './library/builtins';
import { typeFactoryModule } from './library/maketype';
import { findNativeModule } from './library/registry';
import { nativeModule } from './runtime/native';
import { currentHost, currentRun, nested, unknown } from './runtime/run';
import { PyFunction, type PyModule, type Value } from './runtime/values';

/** The top-level statements of a module, sorted by their first words and not yet parsed. */
interface Outline {
  /** `def`, `class` and `NAME = ...`, by the name they bind. */
  readonly definitions: Map<string, string[]>;
  /** The names among those that are bound by assignment. */
  readonly data: Set<string>;
  /** Imports, and blocks that may hold some. */
  readonly imports: string[];
  /** Everything else, which may change any of the module's data. */
  readonly effects: string[];
}

const outlineOf = memoizeBySource((source): Outline => {
  const outline: Outline = { definitions: new Map(), data: new Set(), imports: [], effects: [] };
  for (const { start, end } of splitPythonModule(source)) {
    const text = source.slice(start, end);
    const defined = (text.startsWith('@') ? /^(?:def|class)\s+(\w+)/m : /^(?:def|class)\s+(\w+)/).exec(text)?.[1];
    const assigned = /^(\w+)\s*=(?!=)/.exec(text)?.[1];
    const name = defined ?? assigned;
    if (assigned) outline.data.add(assigned);
    if (name) outline.definitions.set(name, [...(outline.definitions.get(name) ?? []), text]);
    else if (/^(?:try:\s+)?(?:import|from)\s/.test(text)) outline.imports.push(text);
    else if (!/^(?:r?['"]|if __name__ ==)/.test(text)) outline.effects.push(text);
  }
  return outline;
});

function binds(text: string, name: string): boolean {
  return text.includes(name) && surveyBlock(compileStatements(text).program.body).locals.has(name);
}

/** A module whose statements run only when a name needs them, so that one that is not interpreted spoils no other. */
function interpretModule(moduleName: string, source: string): PyModule {
  const { definitions, data, imports, effects } = outlineOf(source);
  const started = new Set<string>();
  const scope = new Scope((name) => {
    const value = member(name);
    return value === undefined
      ? (findBuiltin(name) ?? findGlobalModule(name) ?? unknown(`uses ${name} in ${moduleName}`))
      : value;
  }, 'module');

  function runOnce(statements: readonly string[]): void {
    for (const text of statements) {
      if (started.has(text)) continue;
      started.add(text);
      nested(() => compileStatements(text).execute(scope));
    }
  }

  function member(name: string): Value | undefined {
    if (!scope.bindings.has(name)) {
      runOnce(definitions.get(name) ?? imports.filter((text) => binds(text, name)));
      if (data.has(name) || (!scope.bindings.has(name) && effects.some((text) => binds(text, name)))) runOnce(effects);
    }
    return scope.bindings.has(name) ? scope.get(name) : undefined;
  }

  return nativeModule(moduleName, (name) =>
    definitions.has(name) ? member(name) : (findLayerModule(`${moduleName}.${name}`) ?? member(name)),
  );
}

/** Every configuration asks git for the layers' revision. Following the code that far would only load the grammar. */
function buildcfgModule(source: string): PyModule {
  let rest: PyModule | undefined;
  return nativeModule('oe.buildcfg', (name) =>
    name === 'detect_branch' || name === 'detect_revision'
      ? new PyFunction(() => unknown('runs git'))
      : (rest ??= interpretModule('oe.buildcfg', source)).member(name),
  );
}

function layerModule(name: string, source: string): PyModule {
  if (name === 'oe.maketype') return typeFactoryModule(importModule('oe.types'));
  return name === 'oe.buildcfg' ? buildcfgModule(source) : interpretModule(name, source);
}

export function findLayerModule(name: string): PyModule | undefined {
  const run = currentRun();
  const modules = (run.modules ??= new Map<string, PyModule | undefined>());
  if (!modules.has(name)) {
    const source = currentHost().module(name);
    modules.set(name, source === undefined ? undefined : layerModule(name, source));
  }
  return modules.get(name);
}

/** A package needs no `__init__.py`, so a module with no source may still hold others. */
function namespace(name: string): PyModule {
  return nativeModule(name, (member) => findNativeModule(`${name}.${member}`) ?? findLayerModule(`${name}.${member}`));
}

/** Never fails: a module that is not interpreted is unknown when it is used. */
export function importModule(name: string): PyModule {
  return findNativeModule(name) ?? findLayerModule(name) ?? namespace(name);
}

/** The modules that metadata may use without importing them. */
export function findGlobalModule(name: string): PyModule | undefined {
  if (name === 'oe') return namespace(name);
  return name === 'bb' || name === 'os' || name === 'time' || name === 'sys' ? importModule(name) : undefined;
}
