import { describeEvaluation } from '../evaluation/describe';
import { discover } from './discovery';
import { memoryFileSystem } from './file-system';
import { Project } from './project';
import { Semantics } from './semantics';

const layer = (root, name, more = '') => ({
  [`${root}/conf/layer.conf`]: [
    'BBPATH .= ":${LAYERDIR}"',
    'BBFILES += "${LAYERDIR}/recipes-*/*/*.bb ${LAYERDIR}/recipes-*/*/*.bbappend"',
    `BBFILE_COLLECTIONS += "${name}"`,
    `BBFILE_PATTERN_${name} = "^\${LAYERDIR}/"`,
    `${more}\n`,
  ].join('\n'),
});

const core = (root, more = 'LAYERSERIES_CORENAMES = "wrynose"') => ({
  ...layer(root, 'core', more),
  [`${root}/conf/bitbake.conf`]: [
    `PN = "\${@bb.parse.vars_from_file(d.getVar('FILE', False), d)[0]}"`,
    'OVERRIDES = "pn-${PN}:${MACHINE}"',
    'include conf/local.conf',
    'addfragments conf/fragments FRAGMENTS ABOUT BUILT_IN',
    'include conf/machine/${MACHINE}.conf\n',
  ].join('\n'),
  [`${root}/classes/base.bbclass`]: 'FROM_BASE = "1"\n',
  [`${root}/conf/machine/board.conf`]: 'CHIP = "arm"\n',
});

const open = (files, options = {}) => new Project(memoryFileSystem(files), { cwd: '/elsewhere', ...options });
const rootsOf = (project, path) => project.workspaceOf(path).parts.layers.map(({ layer }) => layer.root);
const valueOf = (project, path, name) => describeEvaluation(path, project.evaluate(path), [name]).variables[name];

const RECIPE = '/src/meta-app/recipes-a/app/app_1.0.bb';

describe('the layers of a workspace', () => {
  const files = {
    ...layer('/src/meta-app', 'app', 'LAYERDEPENDS_app = "lib (>= 2)"'),
    ...layer('/src/meta-libs/meta-lib', 'lib'),
    ...layer('/src/meta-libs/meta-other', 'other'),
    ...core('/src/poky/meta'),
    [RECIPE]: '',
  };

  test('are its dependencies from the repositories beside it, core first', () => {
    expect(rootsOf(open(files), RECIPE)).toEqual(['/src/poky/meta', '/src/meta-libs/meta-lib', '/src/meta-app']);
    expect(open(files).workspaceOf(RECIPE).complete).toBe(true);
  });

  test('leave out a name that two layers claim, unless one is chosen', () => {
    const twice = { ...files, ...layer('/src/meta-fork', 'lib') };
    const workspace = open(twice).workspaceOf(RECIPE);
    expect(workspace.complete).toBe(false);
    expect(workspace.parts.missing).toMatchObject([
      { name: 'lib', candidates: [expect.anything(), expect.anything()] },
    ]);
    expect(rootsOf(open(twice, { layers: ['/src/meta-fork'] }), RECIPE)).toContain('/src/meta-fork');
  });

  test.each([
    'BBFILE_COLLECTIONS += "${NAME}"\nNAME = "lib"',
    'BBFILE_COLLECTIONS = "li"\nBBFILE_COLLECTIONS .= "b"',
    'BBFILE_COLLECTIONS += "\\\n    lib"',
    'require names.inc',
  ])('are found by a name that is given as %j', (text) => {
    const folder = '/src/meta-libs/meta-lib/conf';
    const named = { [`${folder}/layer.conf`]: `${text}\n`, [`${folder}/names.inc`]: 'BBFILE_COLLECTIONS += "lib"\n' };
    expect(rootsOf(open({ ...files, ...named }), RECIPE)).toContain('/src/meta-libs/meta-lib');
  });

  test('may depend on one another in a circle', () => {
    const circle = { ...files, ...layer('/src/meta-libs/meta-lib', 'lib', 'LAYERDEPENDS_lib = "app"') };
    expect(rootsOf(open(circle), RECIPE)).toHaveLength(3);
  });

  test('are not sought among the strangers in /tmp', () => {
    const project = open({ ...layer('/tmp/meta-app', 'app'), ...core('/tmp/poky/meta') });
    expect(project.workspaceOf('/tmp/meta-app/a.bb').parts.missing).toMatchObject([{ name: 'core' }]);
  });
});

describe('the release', () => {
  const app = (more) => layer('/src/meta-app', 'app', more);
  const compatible = app('LAYERSERIES_COMPAT_app = "scarthgap dunfell kirkstone"');
  const oldCore = { ...core('/src/poky/meta', ''), '/src/poky/meta/conf/sanity.conf': 'BB_MIN_VERSION = "1.21.1"\n' };

  test.each([
    [
      'core',
      { ...compatible, ...core('/src/poky/meta', 'LAYERSERIES_CORENAMES = "kirkstone"') },
      'kirkstone',
      'dunfell',
    ],
    ['the newest compatible one', compatible, 'scarthgap', 'dunfell'],
    ['the BitBake of an old core', { ...app(), ...oldCore }, 'daisy', 'daisy'],
    ['underscores', { ...app(), [RECIPE]: 'A_append = "x"\n' }, 'dunfell', 'dunfell'],
    ['colons', { ...app(), [RECIPE]: 'A:append = "x"\n' }, 'wrynose', 'wrynose'],
  ])('follows %s', (_, files, name, oldest) => {
    expect(open(files).workspaceOf(RECIPE).parts.detected).toMatchObject({
      release: { name },
      oldest: { name: oldest },
    });
  });
});

describe('a build', () => {
  const files = (local) => ({
    ...core('/src/poky/meta'),
    ...layer('/src/meta-app', 'app', 'BBFILE_PRIORITY_app = "9"'),
    ...layer(
      '/src/meta-low',
      'low',
      'BBFILE_PRIORITY_low = "2"\nBBFILES_DYNAMIC += "app:${LAYERDIR}/with/*.bbappend gone:${LAYERDIR}/without/*.bbappend"',
    ),
    '/build/conf/bblayers.conf': 'BBPATH = "${TOPDIR}"\nBBLAYERS = "/src/poky/meta /src/meta-app /src/meta-low"\n',
    '/build/conf/local.conf': `${local}\n`,
    [RECIPE]: 'A = "recipe"\nB = "${CHIP}"\nC = "any"\nC:board = "board"\n',
    '/src/meta-app/recipes-a/app/app_%.bbappend': 'A += "app"\n',
    '/src/meta-app/recipes-a/app/app_2.%.bbappend': 'A += "other-version"\n',
    '/src/meta-low/recipes-a/app/app_1.0.bbappend': 'A += "low"\n',
    '/src/meta-low/with/app_%.bbappend': 'A += "dynamic"\n',
    '/src/meta-low/without/app_%.bbappend': 'A += "absent"\n',
    '/src/meta-low/conf/fragments/big/fast.conf': 'SPEED = "fast"\n',
  });
  const built = (local, name, options) =>
    valueOf(open(files(local), { buildDir: '/build', strict: true, ...options }), RECIPE, name);

  test('applies appends by the priority of their layers', () => {
    expect(built('', 'A')).toEqual({ value: 'recipe low dynamic app' });
  });

  test('honours BBMASK', () => {
    expect(built('BBMASK = "meta-low/recipes-. /with/"', 'A')).toEqual({ value: 'recipe app' });
  });

  test('takes the machine from local.conf, a fragment or the option', () => {
    expect(built('MACHINE = "board"', 'B')).toEqual({ value: 'arm' });
    expect(built('BUILT_IN = "machine:MACHINE"\nFRAGMENTS = "machine/board"', 'C')).toEqual({ value: 'board' });
    expect(built('MACHINE = "other"', 'C', { machine: 'board' })).toEqual({ value: 'board' });
  });

  test('reads fragments', () => {
    expect(built('FRAGMENTS = "low/big/fast"', 'SPEED')).toEqual({ value: 'fast' });
  });

  test('names the layer of the recipe, and knows what is unset', () => {
    expect(built('', 'FILE_LAYERNAME')).toEqual({ value: 'app' });
    expect(built('', 'NOTHING')).toBeUndefined();
  });

  test('is needed for what a machine may change', () => {
    const project = open(files(''), { strict: true });
    for (const name of ['B', 'C', 'NOTHING']) expect(valueOf(project, RECIPE, name)).toHaveProperty('unknown');
    expect(valueOf(project, RECIPE, 'FROM_BASE')).toEqual({ value: '1' });
  });
});

test('a layer may have spaces and brackets in its path', () => {
  const root = '/my src/meta (é) [1]';
  const recipe = `${root}/recipes-a/app/app_1.0.bb`;
  const project = open({
    ...layer(root, 'app'),
    [recipe]: 'inherit tools\n',
    [`${root}/classes/tools.bbclass`]: 'A = "class"\n',
    [`${root}/recipes-a/app/app_%.bbappend`]: 'A += "append"\n',
  });
  expect(valueOf(project, recipe, 'A')).toEqual({ value: 'class append' });
});

describe('discovery', () => {
  const found = (files, paths = ['/meta-app']) =>
    discover(
      open({ ...layer('/meta-app', 'app'), '/meta-app/recipes-a/app/app.bb': 'require files/used.inc\n', ...files }),
      paths,
    ).files;

  test.each([
    ['conf/machine/board.conf', 'broken line', true],
    ['conf/distro/include/any.inc', '', true],
    ['conf/extra.conf', 'A = "1"', true],
    ['conf/ccache.conf', 'max_size = 0', false],
    ['recipes-a/app/app.inc', 'A = "1" # broken\nB = "2"', true],
    ['recipes-a/app/files/used.inc', 'A = "1"', true],
    ['recipes-a/app/files/server.conf', 'PORT = "80"', false],
    ['recipes-a/app/app/conf/local.conf', 'A = "1"', false],
    ['recipes-a/app/app-1.0/header.inc', 'A = "1"', false],
    ['wic/common.wks.inc', 'part / --source rootfs', false],
    ['.hidden/a.bb', '', false],
  ])('%s with %j is metadata: %s', (name, text, expected) => {
    const path = `/meta-app/${name}`;
    expect(found({ [path]: `${text}\n` }).includes(path)).toBe(expected);
  });

  test('drops payload that is given by name', () => {
    const path = '/meta-app/recipes-a/app/files/server.conf';
    expect(found({ [path]: 'A = "1"\n' }, [path])).toEqual([]);
  });

  test('skips build output and what git ignores', () => {
    const skipped = ['old/a.bb', 'draft.bb', 'build/tmp/work/a.bb', 'build/downloads/a.bb'];
    const files = found({
      ...Object.fromEntries(
        [...skipped, 'drafts/keep.bb', 'build/conf/local.conf'].map((name) => [`/meta-app/${name}`, '']),
      ),
      '/meta-app/.gitignore': 'old/\ndraft.bb\nkeep.bb\n',
      '/meta-app/drafts/.gitignore': '!keep.bb\n',
    });
    expect(files.filter((path) => skipped.some((name) => path.endsWith(name)))).toEqual([]);
    expect(files).toContain('/meta-app/drafts/keep.bb');
  });
});

describe('a file is judged', () => {
  const folder = '/meta-app/recipes-a/app';
  const files = {
    ...layer('/meta-app', 'app'),
    [`${folder}/app_1.bb`]: 'require ${BPN}.inc\n',
    [`${folder}/app_2.bb`]: 'require app.inc\n',
    [`${folder}/app_2.bbappend`]: '',
    [`${folder}/app.inc`]: 'inherit tools\nA = "old"\n',
    [`${folder}/unread.inc`]: '',
    '/meta-app/classes/tools.bbclass': '',
  };
  const evaluations = (project, path) => new Semantics(project.workspaceOf(path), path).evaluations;

  test.each([
    [`${folder}/app.inc`, ['app_1.bb', 'app_2.bb']],
    ['/meta-app/classes/tools.bbclass', ['app_1.bb', 'app_2.bb']],
    [`${folder}/app_2.bbappend`, ['app_2.bb']],
    [`${folder}/unread.inc`, ['unread.inc']],
  ])('%s through %j', (path, expected) => {
    const starts = evaluations(open(files), path).map((evaluation) => evaluation.path.slice(folder.length + 1));
    expect(starts.sort()).toEqual(expected);
  });

  test('with the unsaved text of what it reads', () => {
    const project = open(files);
    const value = () => evaluations(project, `${folder}/app_2.bb`)[0].datastore.text('A');
    expect(value()).toBe('old');
    project.setContent(`${folder}/app.inc`, { text: 'A = "new"\n' });
    expect(value()).toBe('new');
    project.setContent(`${folder}/app.inc`, undefined);
    expect(value()).toBe('old');
  });
});

test('without core, the machine that is given is still an override', () => {
  const project = open(
    { ...layer('/src/meta-app', 'app'), [RECIPE]: 'A:board = "1"\n' },
    { machine: 'board', strict: true },
  );
  expect(valueOf(project, RECIPE, 'A')).toEqual({ value: '1' });
});
