import { nameOf, type Workspace } from '@bblint/linter';
import type { AddCommand } from '../program';
import { openSession, withSharedFlags, type Session, type SharedFlags } from '../session';
import { EXIT, plural, printable, shownPath, type ExitCode, type Terminal } from '../terminal';

interface WorkspaceFlags extends SharedFlags {
  readonly json?: boolean;
}

type FoundBy = Workspace['parts']['layers'][number]['foundBy'];

/** One layer that holds given files, with all that those are evaluated against. */
interface WorkspaceReport {
  readonly name: string;
  readonly path: string;
  /** The folder has no `conf/layer.conf`. */
  readonly standIn: boolean;
  readonly fileCount: number;
  readonly release: Readonly<Record<'name' | 'bitbake' | 'source' | 'oldest', string>>;
  readonly config: string | null;
  readonly buildDir: string | null;
  readonly machine: string | null;
  readonly distro: string | null;
  /** In the order in which they are read. */
  readonly layers: readonly {
    readonly name: string;
    readonly path: string;
    readonly priority: number | null;
    readonly foundBy: FoundBy;
    readonly optional: boolean;
  }[];
  readonly missing: readonly {
    readonly name: string;
    readonly neededBy: string;
    readonly candidates: readonly string[];
  }[];
  /** What would make BitBake refuse the base configuration. */
  readonly errors: readonly { readonly message: string; readonly filePath?: string; readonly line?: number }[];
}

const FOUND_BY: Readonly<Record<FoundBy, string>> = {
  path: 'holds the given paths',
  option: 'from --layer or the configuration',
  'build-dir': 'from bblayers.conf',
  'working-directory': 'under the working directory',
  repository: 'in the same repository',
  neighbour: 'in a neighbouring repository',
};

function errorsOf({ base, parts }: Workspace): WorkspaceReport['errors'] {
  const { missing, machine, distro } = parts;
  const isWhole = missing.length === 0;
  const errors = base.loader.record.errors.filter(({ cause }) => isWhole || cause !== 'missing');
  const selected = Object.entries({ machine, distro }).flatMap(([what, name]) =>
    name === undefined || name === 'nodistro' ? [] : `conf/${what}/${name}.conf`,
  );
  const absent = [
    ...selected.filter((path) => base.loader.inclusions.searchPath.all(path).length === 0),
    ...(isWhole ? base.missingClasses.map((name) => `the class ${name}`) : []),
  ];
  return [
    ...errors.map(({ message, file, range }) => {
      return { message, filePath: file.path, line: file.lines.position(range[0]).line };
    }),
    ...absent.map((what) => ({ message: `cannot find ${what}` })),
  ];
}

function describe(session: Session, paths: readonly [string, ...string[]]): WorkspaceReport {
  const workspace = session.project.workspaceOf(paths[0]);
  const { own, layers, missing, detected, buildDir, machine, distro } = workspace.parts;
  const setting = (name: string): string | null =>
    (buildDir ?? machine) === undefined ? null : (workspace.configuration.datastore.known(name) ?? null);
  const { name, bitbake } = detected.release;
  return {
    name: nameOf(own),
    path: own.root,
    standIn: own.standIn,
    fileCount: paths.length,
    release: { name, bitbake, source: detected.source, oldest: detected.oldest.name },
    config: session.configs.settingsOf(paths[0]).configPath ?? null,
    buildDir: buildDir ?? null,
    machine: machine ?? setting('MACHINE'),
    distro: distro ?? setting('DISTRO'),
    layers: layers.map(({ layer, foundBy, optional = false }) => {
      return { name: nameOf(layer), path: layer.root, priority: layer.priority ?? null, foundBy, optional };
    }),
    missing: missing.map((layer) => ({ ...layer, neededBy: nameOf(layer.neededBy) })),
    errors: errorsOf(workspace),
  };
}

function aligned(rows: readonly (readonly string[])[], indent: string): string[] {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) => (indent + row.map((cell, column) => cell.padEnd(width(column))).join('  ')).trimEnd());
}

function show(report: WorkspaceReport, cwd: string): string {
  const { release, config, buildDir, machine, distro, layers, missing, errors } = report;
  const path = (absolute: string): string => shownPath(cwd, absolute);
  const list = (title: string, lines: readonly string[]): string[] => (lines.length > 0 ? [title, ...lines] : []);
  const oldest = release.oldest === release.name ? '' : `; fixes must suit ${release.oldest} too`;
  const facts = [
    ['release', `${release.name} (BitBake ${release.bitbake}), from ${release.source}${oldest}`],
    ['config', config === null ? 'none' : path(config)],
    ['build folder', buildDir === null ? 'none' : path(buildDir)],
    ['machine', machine ?? 'not known'],
    ['distro', distro ?? 'not known'],
  ];
  const layerRows = layers.map((layer, at) => [
    `${at + 1}. ${layer.name}`,
    path(layer.path),
    layer.priority === null ? '' : `priority ${layer.priority}`,
    FOUND_BY[layer.foundBy] + (layer.optional ? ', optional' : ''),
  ]);
  const missingLines = missing.map(({ name, neededBy, candidates }) => {
    const why = candidates.length > 0 ? `it is in both ${candidates.map(path).join(' and ')}` : 'not found';
    return `    ${name}, needed by ${neededBy}: ${why}; use --layer DIR`;
  });
  const errorLines = errors.map(
    ({ message, filePath, line = 1 }) => `    ${filePath === undefined ? '' : `${path(filePath)}:${line}: `}${message}`,
  );
  const kind = report.standIn ? ', no conf/layer.conf' : '';
  const lines = [
    `${report.name} (${path(report.path)}, ${plural(report.fileCount, 'file')}${kind})`,
    ...aligned(facts, '  '),
    ...list('  layers, in the order in which they are read:', aligned(layerRows, '    ')),
    ...list('  missing:', missingLines),
    ...list('  errors in the base configuration:', errorLines),
  ];
  return lines.map((line) => `${printable(line)}\n`).join('');
}

async function run(paths: readonly string[], flags: WorkspaceFlags, terminal: Terminal): Promise<ExitCode> {
  const session = await openSession(paths, flags, terminal);
  const byLayer = new Map<string, [string, ...string[]]>();
  for (const path of session.files) {
    const layer = `${session.project.layerOf(path).root}\n${session.configs.settingsOf(path).configPath ?? ''}`;
    if (!byLayer.get(layer)?.push(path)) byLayer.set(layer, [path]);
  }
  const reports = [...byLayer.values()].map((files) => describe(session, files));
  terminal.out(flags.json ? `${JSON.stringify(reports)}\n` : reports.map((one) => show(one, terminal.cwd)).join('\n'));
  return session.failed ? EXIT.failure : EXIT.clean;
}

export const addWorkspace: AddCommand = (program, terminal, finish) => {
  const command = program
    .command('workspace')
    .description('show the layers, release and configuration that were found, and how')
    .argument('[path...]', 'folders or files (default: the working directory)')
    .option('--json', 'print JSON');
  withSharedFlags(command).action(async (paths: string[], flags: WorkspaceFlags) => {
    finish(await run(paths, flags, terminal));
  });
};
