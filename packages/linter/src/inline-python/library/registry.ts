import { lazyTable, nativeModule, type Table } from '../runtime/native';
import type { PyModule } from '../runtime/values';
import { bbDataMembers, bbMembers, bbMsgMembers, bbParseMembers, bbUtilsMembers } from './bb';
import { bbFetchMembers } from './fetch';
import { fnmatchMembers, globMembers } from './glob';
import { osMembers, osPathMembers, platformMembers } from './os';
import { reMembers } from './re';
import {
  collectionsMembers,
  functoolsMembers,
  itertoolsMembers,
  shlexMembers,
  stringMembers,
  urlParseMembers,
} from './standard';

/** The members of each module that is written in TypeScript. */
const nativeMembers = lazyTable<() => Table>(() => ({
  bb: bbMembers,
  'bb.data': bbDataMembers,
  'bb.fetch': bbFetchMembers,
  'bb.fetch2': bbFetchMembers,
  'bb.msg': bbMsgMembers,
  'bb.parse': bbParseMembers,
  'bb.parse.BBHandler': bbParseMembers,
  'bb.utils': bbUtilsMembers,
  collections: collectionsMembers,
  fnmatch: fnmatchMembers,
  functools: functoolsMembers,
  glob: globMembers,
  itertools: itertoolsMembers,
  os: osMembers,
  'os.path': osPathMembers,
  platform: platformMembers,
  re: reMembers,
  shlex: shlexMembers,
  string: stringMembers,
  'urllib.parse': urlParseMembers,
}));

const modules = new Map<string, PyModule>();

export function findNativeModule(name: string): PyModule | undefined {
  const known = modules.get(name);
  if (known) return known;
  const members = nativeMembers().get(name)?.();
  if (!members) return undefined;
  const module = nativeModule(name, (member) => members.get(member) ?? findNativeModule(`${name}.${member}`));
  modules.set(name, module);
  return module;
}
