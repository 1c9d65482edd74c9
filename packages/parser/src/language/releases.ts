/** Every supported release, oldest first, with the version of BitBake that it ships. */
const BITBAKE_VERSIONS = {
  daisy: '1.22',
  dizzy: '1.24',
  fido: '1.26',
  jethro: '1.28',
  krogoth: '1.30',
  morty: '1.32',
  pyro: '1.34',
  rocko: '1.36',
  sumo: '1.38',
  thud: '1.40',
  warrior: '1.42',
  zeus: '1.44',
  dunfell: '1.46',
  gatesgarth: '1.48',
  hardknott: '1.50',
  honister: '1.52',
  kirkstone: '2.0',
  langdale: '2.2',
  mickledore: '2.4',
  nanbield: '2.6',
  scarthgap: '2.8',
  styhead: '2.10',
  walnascar: '2.12',
  whinlatter: '2.16',
  wrynose: '2.18',
} as const;

export type ReleaseName = keyof typeof BITBAKE_VERSIONS;

/** The first release in which something holds and, if it ended, the first in which it no longer does. */
export type Era = readonly [from: ReleaseName, until?: ReleaseName];

/** How releases differ. Code asks for a feature, never for a release by name. */
const FEATURES = {
  // Overrides
  /** `A:append` parses. Where `underscoreOverrides` holds too, each colon in a name is read as an underscore. */
  colonOverrides: ['dunfell'],
  /** `A_append` is an operation. Afterwards any name with `_append`, `_prepend` or `_remove` in it is fatal. */
  underscoreOverrides: ['daisy', 'honister'],
  /** Overrides are applied whenever a variable is read. Before, once, when parsing ends. */
  liveOverrides: ['jethro'],
  /** An override must start with a lower-case letter, or with a digit where `numericOverrides` holds. */
  lowerCaseOverrides: ['krogoth'],
  numericOverrides: ['warrior'],
  /** A variable that has nothing but an inactive append or prepend is empty rather than unset. */
  inactiveAppendSetsEmpty: ['jethro', 'honister'],
  /** `remove` takes out the word and leaves the whitespace round it. */
  removeKeepsWhitespace: ['thud'],
  /** `remove` joins what is left with single spaces. */
  removeSqueezesWhitespace: ['dizzy', 'thud'],

  // Statements
  unset: ['morty'],
  /** `unset A[f]` needs a flag name of two characters or more. */
  unsetNeedsLongFlag: ['mickledore'],
  severalIncludes: ['rocko'],
  includeAll: ['walnascar'],
  inheritDefer: ['scarthgap'],
  addpylib: ['mickledore'],
  addfragments: ['walnascar'],
  /** `addtask a b` adds both, and may end in a comment. */
  severalAddtasks: ['styhead'],
  /** `deltask a b` deletes both, and the names are expanded. */
  severalDeltasks: ['gatesgarth'],
  /** `deltask` takes the task out of other tasks' dependencies at once, and a later `addtask` brings it back. */
  immediateDeltask: ['jethro'],
  /** A function or continuation that is open at the end of the file is an error, not dropped. */
  strictEndOfFile: ['jethro'],
  /** In a `.conf` file, a continued line loses its indentation. */
  confContinuationsAreStripped: ['daisy', 'warrior'],
  atSignInFlags: ['mickledore'],
  slashInFlags: ['walnascar'],
  /** `A[f] ??=` is a weak default. Before, it assigns like `=`. */
  weakFlagDefaults: ['walnascar'],

  // Classes
  /** `classes-global` and `classes-recipe` are searched before `classes`. */
  scopedClasses: ['langdale'],
  /** The stub that EXPORT_FUNCTIONS writes starts with a comment. */
  markedExportStubs: ['scarthgap'],
  /** BB_DEFER_BBCLASSES turns `inherit` of the named classes into `inherit_defer`. */
  deferredClassList: ['whinlatter'],
  bbversions: ['daisy', 'pyro'],
  /** Native and nativesdk variants have the overrides `virtclass-native` and `virtclass-nativesdk`. */
  virtclassOverrides: ['daisy', 'thud'],
  /** `pn-zlib` is active in `lib32-zlib` too. */
  multilibKeepsRecipeOverride: ['jethro'],
  /** FILE_LAYERNAME names the layer of the recipe. */
  fileLayerName: ['nanbield'],
  /** BB_CURRENT_MC is empty outside a multiconfig. Before, it is `default`. */
  emptyDefaultMulticonfig: ['walnascar'],
  layerSeries: ['sumo'],
  /** A PACKAGECONFIG option has a fifth field, for recommendations, and a sixth, for conflicts. */
  packageconfigRecommends: ['rocko'],
  packageconfigConflicts: ['dunfell'],

  // Fetching and unpacking
  /** `;;` in an address, or `;` at its end, is passed over. */
  emptyUriParameters: ['dizzy'],
  equalsInUriParameters: ['nanbield'],
  /** A parameter needs no `=`, a scheme may be in upper case, and `file:` needs no slashes. */
  lenientUris: ['walnascar'],
  fileWildcards: ['daisy', 'gatesgarth'],
  /** A `file://` entry that is not found stops parsing. Before, it draws a warning and fails in do_fetch. */
  missingFileStopsParsing: ['langdale'],
  /** A git address draws a warning if it has no branch, or asks GitHub for the git protocol. */
  warnsOfGitDefaults: ['kirkstone'],
  gitNeedsBranch: ['walnascar'],
  /** `name=a,b` fetches two branches of one repository. */
  severalGitNames: ['daisy', 'walnascar'],
  /** `tag=` is checked against SRCREV. Before, the two conflict. */
  tagBesideSrcrev: ['walnascar'],
  /** Sources are unpacked in UNPACKDIR, and S and B may not be WORKDIR. */
  unpackdir: ['styhead'],
  /** S may not refer to WORKDIR, and a git checkout is called `${BP}` rather than `git`. */
  sourcesStayInUnpackdir: ['whinlatter'],

  // OE-Core's checks of a recipe
  warnsOfTrailingSlash: ['gatesgarth'],
  checksNativeLast: ['hardknott'],
  checksRuntimeVirtuals: ['scarthgap'],
  /** Licences go by today's SPDX names, such as `GPL-2.0-only`. */
  currentSpdxNames: ['kirkstone'],

  // Python
  python3: ['morty'],
  /** Each line of a Python function that is indented with a tab draws a warning. */
  warnsOfPythonTabs: ['warrior'],
  /** `${...}` in a Python function is expanded before the function runs. In a `def` it never is. */
  pythonFunctionsAreExpanded: ['daisy', 'krogoth'],
  /** `d.getVar(name)` and `d.getVarFlag(name, flag)` expand when not told otherwise. */
  getVarExpandsByDefault: ['pyro'],
  /** They have no default, and fail when not told. */
  getVarNeedsExpand: ['krogoth', 'pyro'],
  /** `${@...}` may hold one level of braces. Before, it ends at the first `}`. */
  bracesInInlinePython: ['mickledore'],
  /** `${@...}` with an unexpanded reference in it is left as text rather than run. */
  inlinePythonWaitsForReferences: ['krogoth'],
} as const satisfies Record<string, Era>;

export type Feature = keyof typeof FEATURES;

export interface Release {
  readonly name: ReleaseName;
  /** The version of BitBake, such as `2.18`. */
  readonly bitbake: string;
  /** Position in time: a later release has a greater order. */
  readonly order: number;
  readonly has: Readonly<Record<Feature, boolean>>;
}

const NAMES = Object.keys(BITBAKE_VERSIONS) as ReleaseName[];

/** For tables of names and facts that carry their own era. */
export function isInEra(release: Pick<Release, 'order'>, [from, until]: Era): boolean {
  return release.order >= NAMES.indexOf(from) && (until === undefined || release.order < NAMES.indexOf(until));
}

function describe(name: ReleaseName): Release {
  const order = NAMES.indexOf(name);
  const features = Object.entries<Era>(FEATURES).map(([feature, era]) => [feature, isInEra({ order }, era)]);
  return { name, bitbake: BITBAKE_VERSIONS[name], order, has: Object.fromEntries(features) as Release['has'] };
}

/** Oldest first. */
export const RELEASES: readonly Release[] = NAMES.map(describe);

export function findRelease(name: string): Release | undefined {
  return RELEASES.find((release) => release.name === name);
}

export function getRelease(name: ReleaseName): Release {
  return findRelease(name) ?? describe(name);
}

export const LATEST_RELEASE: Release = getRelease('wrynose');

/** Stands in for metadata that names no release and spells its overrides with underscores. */
export const UNDERSCORE_RELEASE: Release = getRelease('dunfell');

/** The first release that has a feature, for messages. */
export function firstReleaseWith(feature: Feature): ReleaseName {
  return FEATURES[feature][0];
}
