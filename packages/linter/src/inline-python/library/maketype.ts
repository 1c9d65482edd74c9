import { call, getAttribute } from '../runtime/attributes';
import { expectString, raise } from '../runtime/exceptions';
import { nativeModule } from '../runtime/native';
import { unsupported } from '../runtime/run';
import { PyFunction, type PyModule } from '../runtime/values';

/** The flags that each function of `oe.types` takes. */
const TYPE_FLAGS = new Map(
  Object.entries({ boolean: [], choice: ['choices'], integer: ['numberbase'], regex: ['regexflags'] }),
);

/** Stands in for `oe.maketype`, which finds the types by introspection. The types themselves are still the layer's. */
export function typeFactoryModule(types: PyModule): PyModule {
  const create = new PyFunction(([value = null, type = null], flags) => {
    const name = type === null ? raise('TypeError', 'no type specified') : expectString(type);
    if (name === 'list') return call(getAttribute(value, 'split'), [flags?.get('separator') ?? null]);
    const wanted: readonly string[] = TYPE_FLAGS.get(name) ?? unsupported(`the variable type ${name}`);
    return call(
      getAttribute(types, name),
      [value],
      new Map([...(flags ?? [])].filter(([flag]) => wanted.includes(flag))),
    );
  });
  return nativeModule('oe.maketype', (member) => (member === 'create' ? create : undefined));
}
