import { bblint, folderWith, removeFolders } from '../test-run';

afterAll(removeFolders);

describe('bblint eval', () => {
  const folder = folderWith({
    'tool_1.2.bb': 'export A = "x"\nFILES:${PN} = "/bin"\nB = "${B}"\nC = "${MACHINE}-c"\naddtask a after do_b\n',
    'broken.bb': 'A = "1"\nB = "2\n',
  });

  test('prints values, flags and tasks as JSON', async () => {
    const { code, out } = await bblint(folder, ['eval', '--json', '--standalone', '--var', 'A,B,NONE', 'tool_1.2.bb']);
    expect(code).toBe(0);
    expect(JSON.parse(out)).toEqual([
      {
        filePath: `${folder}/tool_1.2.bb`,
        errors: [],
        variables: { A: { value: 'x', flags: { export: '1' } }, B: { error: 'B refers to itself' } },
        tasks: { do_a: ['do_b'] },
      },
    ]);
  });

  test('expands the names asked for, and says why a value is unknown', async () => {
    const { out } = await bblint(folder, ['eval', '--var', 'PV,FILES:${PN}', '--var', 'C', 'tool_1.2.bb']);
    expect(out).toMatch(/^PV = "1\.2"\nFILES:tool = "\/bin"\n# C is unknown: it .*\nC = "…-c"\n$/);
  });

  test('exits with 1 where BitBake would refuse the file', async () => {
    const { code, err } = await bblint(folder, ['eval', '--standalone', 'broken.bb']);
    expect(code).toBe(1);
    expect(err).toMatch(/^bblint: broken\.bb:2: /);
  });

  test.each([[['none.bb']], [[]], [['--release', 'kirkston', 'broken.bb']], [['--build-dir', '.', 'broken.bb']]])(
    'exits with 2 on %j',
    async (args) => {
      const { code, err } = await bblint(folder, ['eval', ...args]);
      expect(code).toBe(2);
      expect(err).toMatch(/^bblint: .*\n$/);
    },
  );
});
