import { splitWords, type BBKey, type BBText } from '@bblint/parser';
import type { Settings } from '../engine/rule';
import type { Evaluation } from '../evaluation/evaluation';
import { declaredSeparator } from './lists';
import { receiverOf, usesOf, type Use } from './uses';

/** A `~` or `~user` that starts a path. The offsets are into the logical text. */
export interface Tilde {
  readonly start: number;
  readonly end: number;
  /** `word`: it starts a word, where a shell would expand it. `option` and `uri`: nothing would. */
  readonly place: 'word' | 'after-colon' | 'option' | 'uri';
  /** Whether a slash follows. Without one it may be part of a version. */
  readonly hasSlash: boolean;
}

/** Paths on the build host that BitBake or OE-Core's Python opens. */
const BUILD_PATHS: ReadonlySet<string> = new Set(
  splitWords(`
    B BBFILES BBFILES_DYNAMIC BBLAYERS BBPATH BUILDHISTORY_DIR BUILDSTATS_BASE CACHE CCACHE_DIR CCACHE_TOP_DIR
    COMMON_LICENSE_DIR COREBASE CVE_CHECK_DB_DIR D DEPLOY_DIR DEPLOY_DIR_IMAGE DL_DIR EXTERNALSRC EXTERNALSRC_BUILD
    EXTERNAL_TOOLCHAIN FILESEXTRAPATHS FILESPATH GITDIR GPG_PATH LICENSE_PATH LOG_DIR MIRRORS PATH PERSISTENT_DIR PREMIRRORS
    S SDK_DEPLOY SOURCE_MIRROR_URL SRC_URI SSTATE_DIR SSTATE_MIRRORS STAMPS_DIR TMPDIR TOPDIR UNPACKDIR WKS_FILE
    WKS_SEARCH_PATH WORKDIR BASE_WORKDIR
  `),
);
const PATH_FLAG = /^(?:dirs|cleandirs|lockfiles|file-checksums|sstate-\w+dirs|sstate-lockfile.*)$/;
const PATH_NAME = /(?:DIRS?|PATHS?|HOME|ROOT|FILES?|FOLDER|dir)$|_DIR_/;

/** Prose, patterns, versions and prompts, and the SDK's folder, which its installer expands. */
const NO_PATH =
  /^(?:SUMMARY|DESCRIPTION|AUTHOR|P[VRE]|PKG[VRE]|CVE_STATUS\w*|SKIP_RECIPE|PNBLACKLIST|RECIPE_NO_UPDATE_REASON|SDKEXTPATH|PS1)$|REGEX|PATTERN|VERSION|PROMPT|MESSAGE|_MSG|REASON|COMMENT|_(?:HELP|NOTE|TEXT|BANNER)$/;

const TILDE = /~(?:[A-Za-z_][\w.-]*|\$\{\w+\})?(?=[/\s:;,'"]|$)/g;
const OPTION = /^["']?(?:(?:-[\w:.,+-]+|\w+)=(?:[\w-]+=)?["']?|-(?:[ILB]|isystem|include)|-W[lpa],\S*[,=])$|^["']$/;
const LOCAL_URI = /(?:^|[=|"'])(?:file:\/\/\/?|(?:git|gitsm|svn|hg):\/\/\/?)$/;
const MOST_HOPS = 3;

function placeAfter(head: string): Tilde['place'] | undefined {
  if (head === '') return 'word';
  if (LOCAL_URI.test(head)) return 'uri';
  if (OPTION.test(head)) return 'option';
  return head.endsWith(':') && !/:\/\/|@/.test(head) ? 'after-colon' : undefined;
}

/** The tildes of a text that stand where a path may start, outside inline Python. */
export function tildesIn({ text, expansions }: Pick<BBText, 'text' | 'expansions'>): Tilde[] {
  if (!text.includes('~')) return [];
  return [...text.matchAll(TILDE)].flatMap(({ 0: match, index: start }) => {
    if (expansions.some((node) => node.start < start && start < node.end)) return [];
    let wordStart = start;
    while (wordStart > 0 && /\S/.test(text.charAt(wordStart - 1))) wordStart--;
    const place = placeAfter(text.slice(wordStart, start));
    const end = start + match.length;
    return place ? { start, end, place, hasSlash: text[end] === '/' } : [];
  });
}

export function isBuildPath({ base, flag }: BBKey): boolean {
  return flag ? PATH_FLAG.test(flag.text) : BUILD_PATHS.has(base);
}

export function holdsNoPath({ base, flag }: BBKey): boolean {
  return flag?.text === 'doc' || (NO_PATH.test(base) && !(PATH_NAME.test(base) && base !== 'SDKEXTPATH'));
}

export function isNamedAsPath({ base, flag }: BBKey): boolean {
  return flag === undefined && PATH_NAME.test(base);
}

/** Whether the words of a variable are pasted into a shell command, which expands a `~` that starts one. */
export function isPastedIntoShell(key: BBKey, settings: Settings): boolean {
  if (key.flag) return key.base === 'PACKAGECONFIG';
  if (/CMD|COMMAND|_PARAMS?$/.test(key.base)) return true;
  return declaredSeparator(key, settings) === ' ' && !settings.lists.has(key.base) && !isNamedAsPath(key);
}

/** `kept`: taken as a path with the tilde in it. `harmless`: expanded, or no longer at the start of a path. */
type Fate = 'kept' | 'harmless' | undefined;

function fateAt(use: Use, evaluation: Evaluation, settings: Settings, hops: number): Fate {
  const { kind, before, statement } = use;
  if (statement.raw.includes('expanduser')) return 'harmless';
  if (kind === 'python') return undefined;
  if (kind === 'shell') return /(?:^|\s)["']$|\s-\S+$/.test(before) ? 'kept' : 'harmless';
  const place = placeAfter(before.slice(before.search(/\S*$/)));
  if (place === undefined) return 'harmless';
  const key = receiverOf(use)?.key;
  if (key === undefined) return statement.type === 'BBFunction' ? undefined : 'kept';
  if (holdsNoPath(key)) return 'harmless';
  if (isBuildPath(key) || place === 'uri' || place === 'option') return 'kept';
  if (isPastedIntoShell(key, settings)) return 'harmless';
  return hops < MOST_HOPS ? fateOf(key.base, evaluation, settings, hops + 1) : undefined;
}

/** What becomes of a tilde at the start of a variable's value; `undefined` if its uses do not tell. */
export function fateOf(name: string, evaluation: Evaluation, settings: Settings, hops = 0): Fate {
  const fates = usesOf(name, evaluation).map((use) => fateAt(use, evaluation, settings, hops));
  return fates.includes('kept') ? 'kept' : fates.find((fate) => fate !== undefined);
}
