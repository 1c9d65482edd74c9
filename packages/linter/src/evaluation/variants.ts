import { splitWords, type Release } from '@bblint/parser';
import { Datastore } from '../datastore/datastore';
import { hasHole, hole, reasonIn } from '../datastore/unknown';
import { BUILT_IN } from '../datastore/writes';
import type { Evaluation } from './evaluation';
import type { Loader } from './loader';
import { listVersions, MOST_VERSIONS, type Version } from './versions';

/** One of the further recipes that BBVERSIONS and BBCLASSEXTEND make of a file. */
export interface RecipeVariant {
  /** Tells it from the file's other variants. */
  readonly key: string;
  readonly version: (Version & { readonly base: string }) | undefined;
  /** An entry of BBCLASSEXTEND, such as `native` or `multilib:lib32`. */
  readonly extension: string | undefined;
  /** PN of the plain recipe. */
  readonly recipeName: string;
}

const MULTILIB = /^(?:multilib:)?(lib\w+)$/;

function append(loader: Loader, name: string, text: string): void {
  loader.supply(`${name}${loader.resolver.variables.names.separator}append`, text);
}

/** A host variant has the features that are meant for hosts, and those of the distro that pass a filter. */
function narrowFeatures(loader: Loader, suffix: string): void {
  const datastore = new Datastore(loader.resolver);
  const [own, filter, all] = [`_${suffix}`, `_FILTER_${suffix}`, ''].map((end) =>
    datastore.text(`DISTRO_FEATURES${end}`),
  );
  if (own === undefined || filter === undefined || all === undefined) return;
  const passed = splitWords(all).filter((feature) => splitWords(filter).includes(feature));
  const features = [...new Set([...splitWords(own), ...passed])].sort();
  const reason = reasonIn(filter + all);
  loader.resolver.variables.unset('DISTRO_FEATURES', BUILT_IN);
  loader.supply('DISTRO_FEATURES', [...features, ...(reason === undefined ? [] : [hole(reason)])].join(' '));
}

/** What OE-Core's event handlers do to a variant's name and overrides, without which no value would be of use. */
function standInForHandlers(loader: Loader, className: string, argument: string | undefined, name: string): void {
  const { has } = loader.resolver.release;
  const prefix = className === 'nativesdk' ? className : className === 'multilib' ? argument : undefined;
  if (className === 'native' || className === 'nativesdk') {
    narrowFeatures(loader, className.toUpperCase());
    if (has.virtclassOverrides) append(loader, 'OVERRIDES', `:virtclass-${className}`);
  } else if (className === 'multilib' && argument !== undefined) {
    const datastore = new Datastore(loader.resolver);
    const override = `virtclass-multilib-${argument}`;
    const tune = datastore.raw(`DEFAULTTUNE${datastore.separator}${override}`);
    const overrides = datastore.content('OVERRIDES')?.value;
    if (has.multilibKeepsRecipeOverride && overrides !== undefined) {
      loader.supply('OVERRIDES', overrides.replace('pn-${PN}', `$&:pn-${name}`));
    }
    append(loader, 'OVERRIDES', `:${override}`);
    if (tune !== undefined) loader.supply('DEFAULTTUNE', tune);
  } else if (className === 'devupstream') append(loader, 'CLASSOVERRIDE', ':class-devupstream');
  if (prefix === undefined) return;
  loader.supply('MLPREFIX', `${prefix}-`);
  const keepsName = loader.resolver.inheritedClasses.some((path) => path.endsWith('/cross-canadian.bbclass'));
  if (!keepsName) loader.supply('PN', `${prefix}-${name}`);
}

function extend(loader: Loader, extension: string, name: string): void {
  const { inclusions, record, resolver } = loader;
  const [className = extension, argument] = extension.split(':');
  const isForHost = /^(?:native|nativesdk|cross|crosssdk)$/.test(className);
  if (argument === undefined) loader.supply('PN', `${name}-${className}`);
  else {
    loader.supply('BBEXTENDCURR', className);
    loader.supply('BBEXTENDVARIANT', argument);
  }
  if (resolver.release.has.deferredClassList) {
    if (isForHost) loader.supply('CLASSOVERRIDE', `class-${className}`);
    inclusions.runDeferred();
  }
  const handlers = record.handlers.length;
  const isFound = inclusions.inheritByName(className);
  const hasHandler = record.handlers.length > handlers;
  inclusions.runDeferred();
  if (!isFound) {
    const [reading] = record.readings;
    const message = `cannot find the class ${className}`;
    record.gaps.push(message);
    if (reading) loader.fail('missing', message, reading, [0, 0]);
    if (isForHost) append(loader, 'OVERRIDES', `:class-${className}`);
  }
  if (hasHandler || !isFound) standInForHandlers(loader, className, argument, name);
}

/** Turns a recipe that has been read, with its appends, into a variant. Key expansion is still to come. */
export function becomeVariant(loader: Loader, { version, extension, recipeName }: RecipeVariant): void {
  if (version) {
    loader.supply('PV', version.version);
    loader.supply('BPV', version.base);
    append(loader, 'OVERRIDES', `:${version.version}:${version.base}`);
  }
  if (extension !== undefined) extend(loader, extension, recipeName);
}

/** All that BitBake makes of one recipe file, each by the name that a user would give it. */
export class RecipeVariants {
  /** From BBVERSIONS, in its order. */
  readonly versions: readonly string[];
  /** From BBCLASSEXTEND. */
  readonly extensions: readonly string[];
  /** Why `versions` is empty although BBVERSIONS is not. */
  readonly problem: string | undefined;
  private readonly plain: Evaluation;
  private readonly changed = new Map<string, RecipeVariant['version']>();
  private readonly defaultVersion: string | undefined;

  constructor(
    release: Release,
    private readonly evaluateAs: (variant?: RecipeVariant) => Evaluation,
  ) {
    this.plain = evaluateAs();
    const { datastore, kind } = this.plain;
    const listed = (name: string): string[] =>
      kind === 'recipe' ? splitWords(datastore.text(name) ?? '').filter((word) => !hasHole(word)) : [];
    const versions = release.has.bbversions ? listVersions(listed('BBVERSIONS').join(' ')) : [];
    this.problem = versions ? undefined : `BBVERSIONS lists more than ${MOST_VERSIONS} versions`;
    this.versions = versions?.map(({ version }) => version) ?? [];
    this.extensions = listed('BBCLASSEXTEND');
    if (versions === undefined || versions.length === 0) return;
    const own = datastore.text('PV') ?? '';
    const keepsOwn = this.versions.includes(own) && versions.every(({ base }) => base === undefined);
    for (const { version, base = own } of versions) {
      if (!keepsOwn || version !== own) this.changed.set(version, { version, base });
    }
    this.defaultVersion = keepsOwn ? own : this.versions.at(-1);
  }

  /** Where the configuration is not known, it may add any multilib. */
  private extensionNamed(name: string): string | undefined {
    const { datastore } = this.plain;
    const multilib = MULTILIB.exec(name)?.[1];
    const wanted = multilib === undefined || this.extensions.includes(name) ? name : `multilib:${multilib}`;
    if (this.extensions.includes(wanted)) return wanted;
    const isPossible = multilib !== undefined || datastore.possibleWords('BBCLASSEXTEND').has(wanted);
    return this.plain.kind === 'recipe' && !datastore.closed && isPossible ? wanted : undefined;
  }

  private make(number: string | undefined, extension: string | undefined): Evaluation {
    const version = number === undefined ? undefined : this.changed.get(number);
    if (version === undefined && extension === undefined) return this.plain;
    const recipeName = this.plain.datastore.text('PN') ?? hole('needs PN, which no file that was read sets');
    return this.evaluateAs({ key: `${number ?? ''} ${extension ?? ''}`, version, extension, recipeName });
  }

  /** The recipe as BitBake builds it when asked for no variant. */
  get main(): Evaluation {
    return this.make(this.defaultVersion, undefined);
  }

  /** Takes `native`, `lib32`, `multilib:lib32`, a version or `1.2-native`. Gives `undefined` if there is none such. */
  named(name: string): Evaluation | undefined {
    if (this.versions.includes(name)) return this.make(name, undefined);
    const version = this.versions.findLast((number) => name.startsWith(`${number}-`));
    const extension = this.extensionNamed(name.slice(version === undefined ? 0 : version.length + 1));
    return extension === undefined ? undefined : this.make(version ?? this.defaultVersion, extension);
  }
}
