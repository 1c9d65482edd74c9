import { parsePython, parseShell } from '@bblint/parser';
import type { BBFunction, BBKey } from '@bblint/parser';

/** `unknown`: it extends a function that no file which was read defines, and its text could be either. */
export type FunctionLanguage = 'shell' | 'python' | 'unknown';

/** The part of a datastore that tells a function's language. */
export interface Flags {
  rawFlag(name: string, flag: string): string | undefined;
}

/** The functions of OE-Core that layers extend, for when OE-Core is not at hand. Each keeps its language in every release. */
const CORE_PYTHON = new Set(
  `__anonymous base_do_fetch base_do_unpack patch_do_patch do_addto_recipe_sysroot do_ar_configured do_ar_mirror
   do_ar_original do_ar_patched do_ar_recipe do_bootimg do_checkuri do_clean do_cleanall do_cleansstate
   do_compile_ptest_cargo do_create_spdx do_create_runtime_spdx do_cve_check do_devshell do_diffconfig do_fetch
   do_image do_image_complete do_image_qa do_install_ptest_cargo do_kernel_configcheck do_listtasks do_menuconfig
   do_package do_package_qa do_package_write_deb do_package_write_ipk do_package_write_rpm do_packagedata do_patch
   do_populate_lic do_populate_sdk do_populate_sdk_ext do_populate_sysroot do_prepare_recipe_sysroot do_pydevshell
   do_qa_configure do_qa_patch do_recipe_qa do_symlink_kernsrc do_testimage do_testsdk do_unpack
   do_write_qemuboot_conf build_efi_cfg build_syslinux_cfg copy_buildsystem emit_pkgdata extend_recipe_sysroot
   fixup_perms package_do_filedeps package_do_pkgconfig package_do_shlibs package_do_split_locales
   perform_packagecopy populate_packages populate_packages_updatealternatives populate_packages_updatercd
   split_and_strip_files split_kernel_module_packages split_kernel_packages systemd_populate_packages
   write_image_manifest`.split(/\s+/),
);

const CORE_SHELL =
  /^(do_(configure|compile|install)(_ptest|_kernelmodules)?|do_deploy|sysroot_stage_all|pkg_(pre|post)(inst|rm).*)$/;

function declared(name: string, flags: Flags): FunctionLanguage | undefined {
  if (flags.rawFlag(name, 'func') === undefined) return undefined;
  return flags.rawFlag(name, 'python') === undefined ? 'shell' : 'python';
}

/** The language of the function that a key extends or overrides, if that function is known. */
export function extendedLanguage(key: BBKey, flags: Flags): FunctionLanguage | undefined {
  if (key.overrides.length === 0) return undefined;
  const { base } = key;
  const language = declared(base, flags);
  if (!CORE_PYTHON.has(base)) return language ?? (CORE_SHELL.test(base) ? 'shell' : undefined);
  // A shell function of such a name may be a stub, which a class of the distro's choice replaces.
  return language === 'shell' ? undefined : 'python';
}

/** What a function's body is written in. An append takes the language of its function, with no keyword to say so. */
export function functionLanguage(node: BBFunction, flags: Flags): FunctionLanguage {
  const { key, body } = node;
  if (node.python || key === undefined) return 'python';
  const known = extendedLanguage(key, flags);
  if (known !== undefined || key.operation === undefined) return known ?? 'shell';
  const isShell = parseShell(body).errors.length === 0;
  const isPython = parsePython(body.text, 'body').error === undefined;
  if (isShell === isPython) return 'unknown';
  return isShell ? 'shell' : 'python';
}

const PACKAGE_SCRIPT = /^pkg_(pre|post)(inst|rm)(?![a-z])/;

/** Whether a key holds a script that the package manager runs. */
export function isPackageScript(key: Pick<BBKey, 'text'>): boolean {
  return key.text.startsWith('pkg_') && PACKAGE_SCRIPT.test(key.text);
}

/** A package script, or a function that is only written to a file, may name its own interpreter. A task cannot. */
export function namesOtherInterpreter(key: BBKey, text: string): boolean {
  return /^\s*#!(?!\s*\/bin\/sh\b)/.test(text) && !key.text.startsWith('do_');
}
