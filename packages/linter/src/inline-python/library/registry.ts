import { nativeModule, type Table } from '../runtime/native';
import type { PyModule } from '../runtime/values';
import { bbDataMembers, bbMembers, bbParseMembers, bbUtilsMembers } from './bb';
import { osMembers, osPathMembers, platformMembers } from './os';

/** The members of each module that is written in TypeScript. */
function membersOf(name: string): Table | undefined {
  switch (name) {
    case 'bb':
      return bbMembers();
    case 'bb.utils':
      return bbUtilsMembers();
    case 'bb.data':
      return bbDataMembers();
    case 'bb.parse':
    case 'bb.parse.BBHandler':
      return bbParseMembers();
    case 'os':
      return osMembers();
    case 'os.path':
      return osPathMembers();
    case 'platform':
      return platformMembers();
    default:
      return undefined;
  }
}

const modules = new Map<string, PyModule>();

export function findNativeModule(name: string): PyModule | undefined {
  const known = modules.get(name);
  if (known) return known;
  const members = membersOf(name);
  if (!members) return undefined;
  const module = nativeModule(name, (member) => members.get(member) ?? findNativeModule(`${name}.${member}`));
  modules.set(name, module);
  return module;
}
