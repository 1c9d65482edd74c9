import { splitWords } from '@bblint/parser';

/** Read for any entry: by the fetcher's core, by do_patch, and by classes of OE-Core. */
const COMMON = `name unpack subdir striplevel extract dos localpath user pswd srcdate type downloadfilename protocol
  apply patchdir pname pnum mindate maxdate minrev maxrev rev notrev minver maxver
  md5sum sha1sum sha256sum sha384sum sha512sum`;

const GIT = `branch nobranch tag destsuffix subpath bareclone nocheckout rebaseable usehead lfs
  is_go_dependency go_module_path go_subdir go_pathmajor`;

const OWN: Readonly<Record<string, string>> = {
  // kernel-yocto finds a folder of kernel metadata by its destsuffix.
  file: 'destsuffix',
  ftp: 'redirectauth',
  ftps: 'redirectauth',
  git: GIT,
  gitannex: GIT,
  gitsm: GIT,
  hg: 'module destsuffix scmdata branch tag',
  http: 'redirectauth',
  https: 'redirectauth',
  svn: 'module externals nopegrevision path_spec scmdata ssh rsh transportuser tag',
};

/** The parameters that some release reads, for the fetchers in common use. */
export const PARAMETERS: ReadonlyMap<string, ReadonlySet<string>> = new Map(
  Object.entries(OWN).map(([scheme, own]) => [scheme, new Set(splitWords(`${COMMON} ${own}`))]),
);

/** Names that are written in place of a parameter, and are more than a slip from it. */
export const MISTAKEN_PARAMETERS: ReadonlyMap<string, string> = new Map([
  ['filename', 'downloadfilename'],
  ['md5', 'md5sum'],
  ['patch', 'apply'],
  ['sha256', 'sha256sum'],
  ['strip', 'striplevel'],
]);

/** The number of hexadecimal digits in each kind of checksum. */
export const CHECKSUM_LENGTHS: ReadonlyMap<string, number> = new Map([
  ['md5sum', 32],
  ['sha1sum', 40],
  ['sha256sum', 64],
  ['sha384sum', 96],
  ['sha512sum', 128],
]);
