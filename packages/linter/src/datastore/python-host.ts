import { UnknownValue, type PythonDatastore, type PythonHost } from '../inline-python/host';
import type { Resolver } from './resolver';
import { hasHole, reasonIn, unsetReason } from './unknown';
import { BUILT_IN } from './writes';

function known<Text extends string | undefined>(text: Text): Text {
  const reason = text === undefined ? undefined : reasonIn(text);
  if (reason !== undefined) throw new UnknownValue(reason);
  return text;
}

/** What interpreted Python sees as `d`. Only a copy can be written to. */
class PythonView implements PythonDatastore {
  constructor(
    private readonly resolver: Resolver,
    private readonly isCopy: boolean,
  ) {}

  private normal(name: string): string {
    return this.resolver.variables.names.normal(name);
  }

  private checked(text: string | undefined, name: string): string | undefined {
    if (text === undefined && !this.resolver.world.closed) throw new UnknownValue(unsetReason(name));
    return known(text);
  }

  getVar(name: string, expand: boolean): string | undefined {
    const normal = this.normal(name);
    return this.checked(expand ? this.resolver.get(normal) : this.resolver.unexpanded(normal)?.text, name);
  }

  getVarFlag(name: string, flag: string, expand: boolean): string | undefined {
    const text = this.resolver.flag(this.normal(name), flag);
    return known(expand && text !== undefined ? this.resolver.expand(text) : text);
  }

  flagNames(name: string): readonly string[] {
    return [...(this.resolver.slot(this.normal(name))?.flags?.keys() ?? [])];
  }

  expand(text: string): string {
    return known(this.resolver.expand(text));
  }

  keys(): readonly string[] {
    const { resolver } = this;
    if (!resolver.world.closed) throw new UnknownValue('lists every variable, and the configuration is not known');
    return resolver.variables.allNames().filter((name) => {
      const slot = resolver.slot(name);
      return slot && (slot.content ?? slot.flags ?? slot.operations ?? resolver.winner(slot));
    });
  }

  inheritedClasses(): readonly string[] {
    return this.resolver.inheritedClasses;
  }

  deferredClasses(): readonly string[] {
    return this.resolver.deferrer?.deferredNames() ?? [];
  }

  createCopy(): PythonDatastore {
    return new PythonView(this.resolver.child(), true);
  }

  private writable(name: string): string {
    if (!this.isCopy) throw new UnknownValue(`changes ${name} while it is expanded`);
    return this.normal(name);
  }

  /** A value set from Python replaces the operations and variants too. */
  setVar(name: string, value: string): void {
    const { variables } = this.resolver;
    const normal = this.writable(name);
    const flags = variables.slot(normal)?.flags ?? [];
    variables.unset(normal, BUILT_IN);
    variables.set(normal, value, BUILT_IN);
    for (const [flag, write] of flags) variables.setFlag(normal, flag, write.value, write);
  }

  delVar(name: string): void {
    this.resolver.variables.unset(this.writable(name), BUILT_IN);
  }

  setVarFlag(name: string, flag: string, value: string | undefined): void {
    const { variables } = this.resolver;
    if (value === undefined) variables.unsetFlag(this.writable(name), flag, BUILT_IN);
    else variables.setFlag(this.writable(name), flag, value, BUILT_IN);
  }
}

/** Releases without `addpylib` look for modules in the `lib` folder of each BBPATH entry. */
function libraryFolders(resolver: Resolver): readonly string[] {
  if (resolver.release.has.addpylib) return resolver.pythonPath;
  const entries = resolver.get('BBPATH')?.split(':') ?? [];
  return entries.filter((entry) => entry !== '' && !hasHole(entry)).map((entry) => `${entry}/lib`);
}

export function pythonHost(resolver: Resolver): PythonHost {
  const { world } = resolver;
  return {
    release: world.release,
    d: new PythonView(resolver, false),
    files: world.files,
    definition(name) {
      // A `def` outlives its variable, which may be assigned to, unset or, as in `def a_prepend`, an operation.
      for (let write = resolver.slot(resolver.variables.names.plan(name).target)?.last; write; write = write.earlier) {
        if (write.node?.type === 'BBDef' && write.node.name.text === name) return write.node.code.text;
      }
      return undefined;
    },
    module(dottedName) {
      const stem = dottedName.replaceAll('.', '/');
      for (const folder of libraryFolders(resolver)) {
        const text = world.readPython(`${folder}/${stem}.py`) ?? world.readPython(`${folder}/${stem}/__init__.py`);
        if (text !== undefined) return text;
      }
      return undefined;
    },
  };
}
