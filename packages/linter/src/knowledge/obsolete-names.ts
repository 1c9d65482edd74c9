import { splitWords, type ReleaseName } from '@bblint/parser';

export interface ObsoleteName {
  /** The first release without the name. */
  readonly since: ReleaseName;
  /** What BitBake does on meeting it from then on. */
  readonly effect: 'refused' | 'ignored' | 'deprecated';
  /** A name that takes the same value from then on. */
  readonly renamed?: string;
  /** The cure, where it takes more than a new name. */
  readonly advice?: string;
}

type Entry = readonly [string, ObsoleteName];
type Effect = ObsoleteName['effect'];

/** `pairs` holds each old name followed by its new one. */
function renamed(since: ReleaseName, effect: Effect, pairs: string): Entry[] {
  const words = splitWords(pairs);
  return words.flatMap((name, at): Entry[] =>
    at % 2 === 0 ? [[name, { since, effect, renamed: words[at + 1] ?? '' }]] : [],
  );
}

function removed(since: ReleaseName, effect: Effect, names: string, advice = 'remove it'): Entry[] {
  return splitWords(names).map((name) => [name, { since, effect, advice }]);
}

const LICENCE_LISTS = ['GPL', 'LGPL'].flatMap((licence) =>
  ['', '+', '-only', '-or-later'].map((ending) => `WHITELIST_${licence}-3.0${ending}`),
);

export const OBSOLETE_VARIABLES: ReadonlyMap<string, ObsoleteName> = new Map([
  ...removed('jethro', 'ignored', 'PRINC', 'remove it, and let the PR service count revisions'),
  ...removed('krogoth', 'ignored', 'BBLAYERS_NON_REMOVABLE'),
  ...renamed('krogoth', 'ignored', 'REGEX_URI UPSTREAM_CHECK_URI  GITTAGREGEX UPSTREAM_CHECK_GITTAGREGEX'),
  ...removed('morty', 'ignored', 'RM_OLD_IMAGE'),
  ...removed('pyro', 'ignored', 'BBVERSIONS', 'write one recipe for each version, with the common part in an include'),
  ...removed('pyro', 'ignored', 'USE_LDCONFIG', 'take ldconfig out of DISTRO_FEATURES to do without it'),
  ...removed('pyro', 'ignored', 'ROOTFS_PKGMANAGE_BOOTSTRAP'),
  ...removed('thud', 'ignored', 'NOISO NOHDD', 'list iso or hddimg in IMAGE_FSTYPES where they are wanted'),
  ...renamed(
    'thud',
    'ignored',
    `TEST_IMAGE TESTIMAGE_AUTO
    INITRAMFS_BASE_NAME INITRAMFS_NAME
    KERNEL_IMAGE_BASE_NAME KERNEL_IMAGE_NAME
    KERNEL_IMAGE_SYMLINK_NAME KERNEL_IMAGE_LINK_NAME`,
  ),
  ...removed('thud', 'ignored', 'MODULE_TARBALL_BASE_NAME', 'set MODULE_TARBALL_NAME, without prefix and ending'),
  ...removed('warrior', 'ignored', 'DISTRO_FEATURES_LIBC'),
  ...removed('dunfell', 'ignored', 'NPM_LOCKDOWN', 'list the shrinkwrap file in SRC_URI with npmsw://'),
  ...removed('honister', 'ignored', 'MKLIBS_OPTIMIZED_IMAGES'),
  ...renamed(
    'kirkstone',
    'refused',
    `BB_ENV_EXTRAWHITE BB_ENV_PASSTHROUGH_ADDITIONS
    BB_ENV_WHITELIST BB_ENV_PASSTHROUGH
    BB_HASHBASE_WHITELIST BB_BASEHASH_IGNORE_VARS
    BB_HASHCONFIG_WHITELIST BB_HASHCONFIG_IGNORE_VARS
    BB_HASHTASK_WHITELIST BB_TASKHASH_IGNORE_TASKS
    BB_SETSCENE_ENFORCE_WHITELIST BB_SETSCENE_ENFORCE_IGNORE_TASKS
    CVE_CHECK_PN_WHITELIST CVE_CHECK_SKIP_RECIPE
    CVE_CHECK_WHITELIST CVE_CHECK_IGNORE
    ICECC_SYSTEM_CLASS_BL ICECC_CLASS_DISABLE
    ICECC_SYSTEM_PACKAGE_BL ICECC_RECIPE_DISABLE
    ICECC_USER_CLASS_BL ICECC_CLASS_DISABLE
    ICECC_USER_PACKAGE_BL ICECC_RECIPE_DISABLE
    ICECC_USER_PACKAGE_WL ICECC_RECIPE_ENABLE
    LICENSE_FLAGS_WHITELIST LICENSE_FLAGS_ACCEPTED
    MULTI_PROVIDER_WHITELIST BB_MULTI_PROVIDER_ALLOWED
    PNBLACKLIST SKIP_RECIPE
    SDK_INHERIT_BLACKLIST ESDK_CLASS_INHERIT_DISABLE
    SDK_LOCAL_CONF_BLACKLIST ESDK_LOCALCONF_REMOVE
    SDK_LOCAL_CONF_WHITELIST ESDK_LOCALCONF_ALLOW
    SSTATE_DUPWHITELIST SSTATE_ALLOW_OVERLAP_FILES
    SYSROOT_DIRS_BLACKLIST SYSROOT_DIRS_IGNORE
    UNKNOWN_CONFIGURE_WHITELIST UNKNOWN_CONFIGURE_OPT_IGNORE`,
  ),
  ...removed('kirkstone', 'refused', 'BB_STAMP_POLICY BB_STAMP_WHITELIST INHERIT_BLACKLIST TUNEABI_WHITELIST'),
  ...removed(
    'kirkstone',
    'refused',
    LICENCE_LISTS.join(' '),
    'list package:licence in INCOMPATIBLE_LICENSE_EXCEPTIONS',
  ),
  ...removed('kirkstone', 'ignored', 'BUILD_REPRODUCIBLE_BINARIES', 'remove it: builds are always reproducible'),
  ...removed('kirkstone', 'ignored', 'TUNEABI TUNEABI_OVERRIDE'),
  ...renamed(
    'kirkstone',
    'ignored',
    `DISTUTILS_BUILD_ARGS SETUPTOOLS_BUILD_ARGS
    DISTUTILS_INSTALL_ARGS SETUPTOOLS_INSTALL_ARGS
    DISTUTILS_SETUP_PATH SETUPTOOLS_SETUP_PATH`,
  ),
  ...removed('mickledore', 'ignored', 'SERIAL_CONSOLE', 'set SERIAL_CONSOLES, in the form "115200;ttyS0"'),
  ...removed('mickledore', 'ignored', 'OE_IMPORTS OE_EXTRA_IMPORTS', 'use addpylib in layer.conf'),
  ...removed('nanbield', 'ignored', 'SERIAL_CONSOLES_CHECK', 'remove it: every console is checked'),
  ...removed('nanbield', 'deprecated', 'CVE_CHECK_IGNORE', 'set CVE_STATUS[CVE-...] = "status: reason" for each entry'),
  ...removed('styhead', 'refused', 'TCLIBCAPPEND', 'set TMPDIR itself'),
  ...removed('styhead', 'refused', 'VOLATILE_LOG_DIR VOLATILE_TMP_DIR', 'choose the tables in FILESYSTEM_PERMS_TABLES'),
  ...removed('walnascar', 'refused', 'BB_DANGLINGAPPENDS_WARNONLY', 'use BBMASK or BBFILES_DYNAMIC for those appends'),
  ...removed('walnascar', 'ignored', 'PACKAGE_SNAP_LIB_SYMLINKS'),
  ...['DISTRO', 'MACHINE'].flatMap((owner) => [
    ...renamed('wrynose', 'refused', `${owner}_FEATURES_BACKFILL_CONSIDERED ${owner}_FEATURES_OPTED_OUT`),
    ...removed(
      'wrynose',
      'refused',
      `${owner}_FEATURES_BACKFILL ${owner}_FEATURES_DEFAULT`,
      `use ${owner}_FEATURES_DEFAULTS`,
    ),
  ]),
]);
