import { splitWords } from '@bblint/parser';
import { hole } from '../datastore/unknown';
import type { Loader } from './loader';

/** OE-Core has defaults for these, which nearly every machine or distro replaces. */
const DECIDED_BY = {
  machine: `
    MACHINE MACHINE_ARCH MACHINEOVERRIDES MACHINE_FEATURES DEFAULTTUNE TUNE_ARCH TUNE_FEATURES TUNE_PKGARCH TUNE_CCARGS
    TUNE_LDARGS TUNE_ASARGS ABIEXTENSION TARGET_FPU TRANSLATED_TARGET_ARCH PACKAGE_EXTRA_ARCHS SERIAL_CONSOLES
    IMAGE_FSTYPES KERNEL_IMAGETYPE COMBINED_FEATURES
  `,
  distro: `
    DISTRO DISTRO_NAME DISTRO_VERSION DISTROOVERRIDES DISTRO_FEATURES COMBINED_FEATURES TCLIBC LIBCEXTENSION
    TARGET_VENDOR INIT_MANAGER PACKAGE_CLASSES
  `,
};

/** Replaces the defaults of what a machine or a distro decides with holes. */
export function leaveOpen(loader: Loader, what: keyof typeof DECIDED_BY): void {
  const unknown = hole(`depends on the ${what}; give --${what} or --build-dir`);
  for (const name of splitWords(DECIDED_BY[what])) {
    if (loader.resolver.variables.slot(name)?.content) loader.supply(name, unknown);
  }
  if (what === 'distro') loader.supply('LIBCOVERRIDE', `:${unknown}`);
}

/** What OE-Core derives from a recipe's path. */
const FROM_PATH = {
  PN: "${@bb.parse.vars_from_file(d.getVar('FILE', False), d)[0] or 'defaultpkgname'}",
  PV: "${@bb.parse.vars_from_file(d.getVar('FILE', False), d)[1] or '1.0'}",
  BPN: "${@d.getVar('PN', True).removeprefix('nativesdk-').removesuffix('-native').removesuffix('-cross')}",
  BP: '${BPN}-${PV}',
  P: '${PN}-${PV}',
  MLPREFIX: '',
  THISDIR: "${@os.path.dirname(d.getVar('FILE', True))}",
  FILE_DIRNAME: '${THISDIR}',
};

/** Supplies the few variables that every recipe leans on, where OE-Core is not there to define them. */
export function standInForCore(loader: Loader): void {
  const { variables, world } = loader.resolver;
  const selected = ['MACHINEOVERRIDES', 'MACHINE', 'DISTROOVERRIDES', 'DISTRO'].filter(
    (name) => variables.slot(name)?.content,
  );
  const known = ['pn-${PN}', ...selected.map((name) => `\${${name}}`), 'forcevariable'].join(':');
  const overrides = world.closed ? known : `${hole('needs OE-Core, which was not found')}:${known}`;
  for (const [name, value] of Object.entries({ ...FROM_PATH, OVERRIDES: overrides })) {
    if (variables.slot(name)?.content === undefined) loader.supply(name, value);
  }
}

/** For a file that is judged without a recipe. */
export function leaveRecipeOpen(loader: Loader): void {
  for (const name of ['PN', 'BPN', 'PV']) loader.supply(name, hole('depends on the recipe'));
}
