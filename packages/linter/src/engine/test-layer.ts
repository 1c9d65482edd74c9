import { getRelease, type ReleaseName } from '@bblint/parser';
import { discover } from '../workspace/discovery';
import { memoryFileSystem } from '../workspace/file-system';
import { Project, type ProjectOptions } from '../workspace/project';
import { activate, NO_SETTINGS, type LintSetup } from './context';
import type { Finding } from './findings';
import { fixFiles } from './fixes';
import { lintFile } from './lint';
import type { Rule, Settings } from './rule';

/** One recipe's text, or files by their paths in the layer. `../core/...` reaches into the core layer. */
export type TestFiles = string | Readonly<Record<string, string | Uint8Array>>;

export interface TestOptions extends Partial<Omit<ProjectOptions, 'release'>> {
  /** The default is wrynose. `null` leaves it to be detected. */
  readonly release?: ReleaseName | null;
  /** Adds a `layer.conf` and a small core layer, so that the workspace is complete. */
  readonly complete?: boolean;
  readonly options?: object;
  readonly settings?: Partial<Settings>;
  readonly unsafe?: boolean;
}

export const TEST_ROOT = '/layers/meta-test';
const RECIPE = 'recipes-test/tool/tool_1.0.bb';

const layerConf = (name: string): string => `BBPATH .= ":\${LAYERDIR}"
BBFILES += "\${LAYERDIR}/recipes-*/*/*.bb \${LAYERDIR}/recipes-*/*/*.bbappend"
BBFILE_COLLECTIONS += "${name}"
BBFILE_PATTERN_${name} = "^\${LAYERDIR}/"
BBFILE_PRIORITY_${name} = "5"
LAYERSERIES_COMPAT_${name} = "wrynose"
`;

const COMPLETE = {
  'conf/layer.conf': layerConf('test'),
  '../core/conf/layer.conf': layerConf('core'),
  '../core/conf/bitbake.conf': 'include conf/machine/${MACHINE}.conf\ninclude conf/distro/${DISTRO}.conf\n',
  '../core/classes/base.bbclass': '',
};

/** A small layer in memory, and its metadata files. */
export function testProject(
  files: TestFiles,
  options: TestOptions = {},
): { project: Project; paths: readonly string[] } {
  const named = { ...(options.complete && COMPLETE), ...(typeof files === 'string' ? { [RECIPE]: files } : files) };
  const absolute = (path: string): string =>
    path.startsWith('../') ? `/layers${path.slice(2)}` : `${TEST_ROOT}/${path}`;
  const system = memoryFileSystem(
    Object.fromEntries(Object.entries(named).map(([path, text]) => [absolute(path), text])),
  );
  const release = options.release === null ? undefined : getRelease(options.release ?? 'wrynose');
  const project = new Project(system, { cwd: '/layers', ...options, release });
  return { project, paths: discover(project, [TEST_ROOT]).files };
}

function setupOf(rule: Rule | readonly Rule[], { options, settings }: TestOptions): LintSetup {
  return {
    rules: [rule].flat().map((one) => ({ ...activate(one), options })),
    settings: { ...NO_SETTINGS, ...settings },
  };
}

/** A rule's findings in a small layer, each with its `file` and the `text` of its span. Throws if the rule does. */
export function lint(
  rule: Rule | readonly Rule[],
  files: TestFiles,
  options: TestOptions = {},
): (Finding & { file: string; text: string })[] {
  const { project, paths } = testProject(files, options);
  return paths.flatMap((path) => {
    const { findings, problems } = lintFile(project, path, setupOf(rule, options));
    if (problems.length > 0) throw new Error(problems.join('\n'));
    const { text } = project.files.content(path);
    const file = path.slice(TEST_ROOT.length + 1);
    return findings.map((finding) => ({ ...finding, file, text: text.slice(...finding.range) }));
  });
}

/** The text of the first file that the rule's fixes change, or `undefined` if they change none. */
export function fix(rule: Rule | readonly Rule[], files: TestFiles, options: TestOptions = {}): string | undefined {
  const { project, paths } = testProject(files, options);
  const results = fixFiles(project, paths, () => setupOf(rule, options), options.unsafe ?? false);
  return results.find(({ change }) => change)?.change?.after;
}
