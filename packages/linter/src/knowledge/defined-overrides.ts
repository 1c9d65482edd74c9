import { basename, dirname, join } from 'node:path';
import type { Layer } from '../workspace/layers';
import type { SourceFile, Sources } from '../workspace/sources';
import { untilEdited } from '../workspace/until-edited';
import { walk } from '../workspace/walk';
import { isKnownOverride } from './known-overrides';
import { lastUsed } from './last-used';
import type { Surroundings } from './usage';

const SETS_OVERRIDES = /^(?:(?:MACHINE|DISTRO)?OVERRIDES|MACHINEOVERRIDES_EXTENDER|SOC_FAMILY|(?:CLASS|LIBC)OVERRIDE)$/;
const WORD = /(?<![\w$-])[a-z][a-z\d+-]*[a-z\d](?![\w$-])/g;

/** The literal words that a file adds to OVERRIDES. Of inline Python only those beside a colon count. */
function overridesSetIn({ tree, text }: SourceFile): string[] {
  if (!text.includes('OVERRIDE') && !text.includes('SOC_FAMILY')) return [];
  return tree.body.flatMap((node) => {
    if (node.type !== 'BBAssignment' || node.key.flag || !SETS_OVERRIDES.test(node.key.base)) return [];
    const { text: value } = node.value;
    return [...value.matchAll(WORD)]
      .filter(
        ({ 0: word, index }) =>
          !value.includes('${@') || [index - 1, index + word.length].some((at) => value[at] === ':'),
      )
      .map(([word]) => word);
  });
}

function overridesOfLayer(sources: Sources, { root }: Layer): Set<string> {
  const { files } = sources;
  const folders = ['machine', 'distro'].map((name) => join(root, 'conf', name));
  const paths = folders.flatMap((folder) => (files.kind(folder) === 'directory' ? walk(files, folder) : []));
  const selected = paths.filter((path) => folders.includes(dirname(path)) && path.endsWith('.conf'));
  const setters = paths.filter((path) => /OVERRIDE|SOC_FAMILY/.test(files.content(path).text));
  return new Set([
    ...selected.map((path) => basename(path, '.conf')),
    ...setters.flatMap((path) => overridesSetIn(sources.get(path))),
  ]);
}

const byLayer = untilEdited<ReadonlySet<string>>();
const byFile = lastUsed((file: SourceFile): ReadonlySet<string> => new Set(overridesSetIn(file)));

/** The overrides that the settings, the linted file and the layers' machines and distros define. */
export function definedOverrides({ workspace, sourceCode, settings }: Surroundings): ReadonlySet<string>[] {
  const { layers, sources, machine, distro } = workspace.parts;
  return [
    new Set([...settings.overrides, ...[machine, distro].filter((name) => name !== undefined)]),
    byFile(sourceCode),
    ...layers.map(({ layer }) => byLayer(sources.files, layer, () => overridesOfLayer(sources, layer))),
  ];
}

export function isOverride(context: Surroundings, name: string): boolean {
  return isKnownOverride(name) || definedOverrides(context).some((names) => names.has(name));
}
