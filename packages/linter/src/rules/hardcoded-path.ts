import { parseShell, quotingAt, shellPlaceAt, sourceRange, spanOf } from '@bblint/parser';
import type { BBAssignment, BBFunction, BBText, ShellCode } from '@bblint/parser';
import { defineRule } from '../engine/rule';
import { isPackageScript } from '../shell/language';
import { isShell } from '../shell/scripts';

/** Where bitbake.conf puts each folder by default. A path comes before those that it lies in. */
const FOLDERS: readonly (readonly [path: string, variable: string])[] = [
  ['/usr/lib/systemd/user', 'systemd_user_unitdir'],
  ['/lib/systemd/system', 'systemd_system_unitdir'],
  ['/lib/systemd', 'systemd_unitdir'],
  ['/usr/share/doc', 'docdir'],
  ['/usr/share/info', 'infodir'],
  ['/usr/share/man', 'mandir'],
  ['/usr/share', 'datadir'],
  ['/usr/include', 'includedir'],
  ['/usr/libexec', 'libexecdir'],
  ['/usr/lib', 'libdir'],
  ['/usr/sbin', 'sbindir'],
  ['/usr/bin', 'bindir'],
  ['/lib', 'nonarch_base_libdir'],
  ['/sbin', 'base_sbindir'],
  ['/bin', 'base_bindir'],
  ['/etc', 'sysconfdir'],
  ['/var', 'localstatedir'],
  ['/srv', 'servicedir'],
];

const PATH_VARIABLE = /^(FILES|CONFFILES|ALTERNATIVE_(TARGET|LINK_NAME)|SYSROOT_DIRS\w*)$/;

/** OE-Core puts debug files here whatever the configuration. */
const DEBUG_FOLDER = '/usr/lib/debug';

/** What a recipe removes or moves away lies where the program's own build put it. */
function isChosen(code: ShellCode, offset: number): boolean {
  if (quotingAt(code, offset) === 'comment') return false;
  let place = shellPlaceAt(code, offset);
  while (place && place.node.type !== 'Command') place = place.parent;
  if (place?.node.type !== 'Command') return true;
  const { name, args } = place.node;
  if (name?.text === 'mv') return offset >= spanOf(place, args.at(-1))[0];
  return name?.text !== 'rm' && name?.text !== 'rmdir';
}

export const hardcodedPath = defineRule({
  name: 'hardcoded-path',
  meta: {
    type: 'suggestion',
    docs: { description: "Prefer the variables for the target's standard folders", preset: 'conventions' },
    messages: { path: '{{path}} stays where it is when a distro or a native build moves ${{{variable}}}' },
    fixable: 'code',
  },
  create(context) {
    function check(text: BBText, start: number, counts: () => boolean = () => true): void {
      const endsThere = (path: string): boolean => !/[\w.*$+-]/.test(text.text[start + path.length] ?? '');
      const [path, variable] = FOLDERS.find(([path]) => text.text.startsWith(path, start) && endsThere(path)) ?? [];
      if (path === undefined || variable === undefined || text.text.startsWith(DEBUG_FOLDER, start) || !counts())
        return;
      const range = sourceRange(text, start, start + path.length);
      const other = variable === 'libdir' ? ', or ${nonarch_libdir} for what is the same on every architecture' : '';
      context.report({
        range,
        messageId: 'path',
        data: { path, variable },
        help: `write \${${variable}}${other}`,
        // The program may look for its files at the fixed path.
        unsafeFix: other === '' ? { range, text: `\${${variable}}` } : undefined,
      });
    }

    function checkFunction(node: BBFunction): void {
      const { key, body, python } = node;
      if (python || key === undefined) return;
      const root = isPackageScript(key) ? /\$D\/?(?=\/)/g : /\$\{D\}\/?(?=\/)/g;
      for (const { index, 0: match } of body.text.matchAll(root)) {
        const counts = (): boolean => isShell(node, context) && isChosen(parseShell(body), index);
        check(body, index + match.length, counts);
      }
    }

    function checkValue({ key, value }: BBAssignment): void {
      if (!PATH_VARIABLE.test(key.base) || key.operation === 'remove') return;
      for (const { index } of value.text.matchAll(/(?<!\S)\//g)) {
        if (!value.expansions.some(({ start, end }) => start < index && index < end)) check(value, index);
      }
    }

    return { BBFunction: checkFunction, BBAssignment: checkValue };
  },
});
