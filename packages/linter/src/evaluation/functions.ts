import { basename, extname } from 'node:path';
import type { BBExportFunctions, BBFunction } from '@bblint/parser';
import type { Resolver } from '../datastore/resolver';
import type { Variables } from '../datastore/variables';
import type { Origin, Site } from '../datastore/writes';

const STUB_MARK = '    # Export function set\n';

export function defineFunction(
  variables: Variables,
  key: string,
  body: string,
  { python, fakeroot }: Pick<BBFunction, 'python' | 'fakeroot'>,
  origin: Origin,
): void {
  const name = variables.names.normal(key);
  const old = variables.slot(name);
  if (old?.flags && (old.content?.value || old.operations) && origin.node?.type !== 'BBDef') {
    if (!python && old.flags.has('python')) variables.unsetFlag(name, 'python', origin);
    if (!fakeroot && old.flags.has('fakeroot')) variables.unsetFlag(name, 'fakeroot', origin);
  }
  variables.setFlag(name, 'func', '1', origin);
  if (python) variables.setFlag(name, 'python', '1', origin);
  if (fakeroot) variables.setFlag(name, 'fakeroot', '1', origin);
  variables.set(name, body, origin);
}

/** Gives each function a stub that calls the class's own. Returns why BitBake refuses, if it does. */
export function exportFunctions(resolver: Resolver, site: Site<BBExportFunctions>): string | undefined {
  const { variables } = resolver;
  const { path } = site.reading.file;
  const className = basename(path, extname(path));
  const marked = resolver.release.has.markedExportStubs;
  const flagOf = (name: string, flag: string): string | undefined => variables.slot(name)?.flags?.get(flag)?.value;
  const copy = (flag: string, from: string, to: string): void => {
    const value = flagOf(from, flag);
    if (value) variables.setFlag(to, flag, value, site);
  };
  for (const { text: name } of site.node.words) {
    const called = `${className}_${name}`;
    const current = resolver.unexpanded(name)?.text;
    if (current) {
      if (marked ? !current.includes(STUB_MARK) : !flagOf(name, 'export_func')) continue;
      for (const flag of ['python', 'func']) if (flagOf(name, flag)) variables.unsetFlag(name, flag, site);
    }
    for (const flag of ['func', 'python']) copy(flag, called, name);
    for (const flag of ['dirs', 'cleandirs', 'fakeroot']) copy(flag, name, called);
    const isPython = Boolean(flagOf(called, 'python'));
    if (!isPython && className.includes('-')) return `${called} cannot be a shell function: its name holds a dash`;
    const call = isPython ? `    bb.build.exec_func('${called}', d)\n` : `    ${called}\n`;
    variables.set(name, marked ? STUB_MARK + call : call, site);
    if (!marked) variables.setFlag(name, 'export_func', '1', site);
  }
  return undefined;
}
