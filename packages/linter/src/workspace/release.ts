import { join } from 'node:path';
import { findRelease, LATEST_RELEASE, parse, RELEASES, UNDERSCORE_RELEASE, type Release } from '@bblint/parser';
import type { Files } from './files';
import { nameOf, type Layer } from './layers';

export interface DetectedRelease {
  readonly release: Release;
  /** The oldest release that the layer claims to work with, which no fix may break. */
  readonly oldest: Release;
  /** Nothing names the release: only its override spelling is likely to be right. */
  readonly guessed: boolean;
  /** Finishes the sentence "the release is ..., from ...". */
  readonly source: string;
}

const MOST_FILES_SAMPLED = 200;
const PER_PACKAGE = /^(?:RDEPENDS|RRECOMMENDS|FILES)$/;

function known(names: readonly string[]): Release[] {
  return names.flatMap((name) => findRelease(name) ?? []).sort((a, b) => a.order - b.order);
}

/** Releases before LAYERSERIES_CORENAMES show their age in the BitBake that they ask for. */
function byBitBakeVersion(files: Files, core: Layer): Release | undefined {
  const { body } = parse(files.content(join(core.root, 'conf/sanity.conf')).text, { path: 'sanity.conf' });
  const node = body.find((statement) => statement.type === 'BBAssignment' && statement.key.text === 'BB_MIN_VERSION');
  if (node?.type !== 'BBAssignment') return undefined;
  const rank = (version: string): number => {
    const [major = NaN, minor = NaN] = version.split('.').map(Number);
    return major * 1000 + minor;
  };
  return RELEASES.find(({ bitbake }) => rank(bitbake) >= rank(node.value.text));
}

function bySpelling(files: Files, paths: readonly string[]): Release {
  let balance = 0;
  for (const path of paths.slice(0, MOST_FILES_SAMPLED)) {
    for (const node of parse(files.content(path).text, { path }).body) {
      if ((node.type !== 'BBAssignment' && node.type !== 'BBFunction') || node.key === undefined) continue;
      const { text, base } = node.key;
      if (text.includes(':')) balance++;
      else if (/_(?:append|prepend|remove)(?:_|$)/.test(text) || (base !== text && PER_PACKAGE.test(base))) balance--;
    }
  }
  return balance < 0 ? UNDERSCORE_RELEASE : LATEST_RELEASE;
}

/** `layers` is the whole workspace of `own`. `sample` lists the files whose spelling decides if nothing else does. */
export function detectRelease(
  files: Files,
  own: Layer,
  layers: readonly Layer[],
  chosen: Release | undefined,
  sample: () => readonly string[],
): DetectedRelease {
  const compatible = known(own.compatible);
  const found = (release: Release, source: string): DetectedRelease => {
    const oldest = compatible[0] && compatible[0].order < release.order ? compatible[0] : release;
    return { release, oldest, guessed: false, source };
  };
  if (chosen) return { release: chosen, oldest: chosen, guessed: false, source: 'the options' };
  const core = layers.find((layer) => layer.isCore) ?? layers.find((layer) => layer.coreNames.length > 0);
  if (core && core.coreNames.length > 0) {
    return found(known(core.coreNames).at(-1) ?? LATEST_RELEASE, `LAYERSERIES_CORENAMES of ${nameOf(core)}`);
  }
  const newest = compatible.at(-1);
  if (newest) return found(newest, `LAYERSERIES_COMPAT_${nameOf(own)}`);
  const byVersion = core && byBitBakeVersion(files, core);
  if (byVersion) return found(byVersion, `BB_MIN_VERSION of ${nameOf(core)}`);
  return { ...found(bySpelling(files, sample()), 'the override spelling in use'), guessed: true };
}
