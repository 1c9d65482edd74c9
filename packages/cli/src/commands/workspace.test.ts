import { bblint, folderWith, removeFolders } from '../test-run';

afterAll(removeFolders);

const layer = (name, more = '') =>
  `BBPATH .= ":\${LAYERDIR}"\nBBFILE_COLLECTIONS += "${name}"\nBBFILE_PRIORITY_${name} = "6"\n${more}\n`;

const root = folderWith({
  'meta/conf/layer.conf': layer('core', 'LAYERSERIES_CORENAMES = "scarthgap"'),
  'meta/conf/bitbake.conf': 'include conf/local.conf\n',
  'meta/classes/base.bbclass': '',
  'meta-a/conf/layer.conf': layer('a', 'LAYERDEPENDS_a = "core gone twin"'),
  'meta-b/conf/layer.conf': layer('twin'),
  'meta-c/conf/layer.conf': layer('twin'),
  'build/conf/bblayers.conf': 'BBPATH = "${TOPDIR}"\nBBLAYERS = "${TOPDIR}/../meta ${TOPDIR}/../meta-b"\n',
  'build/conf/local.conf': 'MACHINE = "board"\nINHERIT += "absent"\n',
  'loose/tool_1.0.bb': 'A = "1"\n',
});

test('the text', async () => {
  expect(await bblint(root, ['workspace', 'meta-a'])).toEqual({
    code: 0,
    err: '',
    out: `a (meta-a, 1 file)
  release       scarthgap (BitBake 2.8), from LAYERSERIES_CORENAMES of core
  config        none
  build folder  none
  machine       not known
  distro        not known
  layers, in the order in which they are read:
    1. core  meta    priority 6  under the working directory
    2. a     meta-a  priority 6  holds the given paths
  missing:
    gone, needed by a: not found; use --layer DIR
    twin, needed by a: it is in both meta-b and meta-c; use --layer DIR
`,
  });
});

test('JSON, with a build folder', async () => {
  const { out } = await bblint(root, ['workspace', 'meta-b', '--json', '--build-dir', 'build']);
  expect(JSON.parse(out)).toMatchObject([
    {
      name: 'twin',
      machine: 'board',
      layers: [{ name: 'core', foundBy: 'build-dir' }, { name: 'twin' }],
      missing: [],
      errors: [{ message: 'cannot find the class absent' }],
    },
  ]);
});

test('a folder that is no layer', async () => {
  expect((await bblint(root, ['workspace', 'loose'])).out).toMatch(/^loose \(loose, 1 file, no conf\/layer.conf\)/);
});

test('a path that does not exist', async () => {
  expect((await bblint(root, ['workspace', 'absent'])).code).toBe(2);
});
