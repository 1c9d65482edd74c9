import { installed, scratch } from './installed.js';

const { bblint } = await installed();

const recipe = (at) => [
  [
    `meta-a/recipes-a/r${at}/r${at}_1.0.bb`,
    `inherit shared\ninclude r${at}.inc\nDEPENDS = "a"\nDEPENDS:append = "b"\n`,
  ],
  [`meta-a/recipes-a/r${at}/r${at}.inc`, `A ??= "1"\nA = "${at}"\n`],
];

describe('--jobs', () => {
  const cwd = scratch({
    ...Object.fromEntries(Array.from({ length: 400 }, (_, at) => recipe(at)).flat()),
    'meta-a/conf/layer.conf': 'BBPATH .= ":${LAYERDIR}"\n',
    'meta-a/classes/shared.bbclass': 'do_a() {\n    source ./env\n}\n',
    'where.mjs': `
      import { isMainThread } from 'node:worker_threads';
      const create = (context) => ({
        BBFile(node) {
          if (isMainThread) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 4);
          else process.exit(3);
          context.report({ node, messageId: 'seen' });
        },
      });
      const meta = { type: 'problem', docs: { description: 'Ends each worker' }, messages: { seen: 'seen' } };
      export default { rules: { here: { meta, create } } };
    `,
  });
  const report = (...args) => bblint(['--format', 'json', ...args], { cwd });

  test('makes no difference to the report, and neither does the order of the paths', () => {
    const alone = report('--jobs', '1', '--no-cache', 'meta-a');
    expect(JSON.parse(alone.stdout).flatMap(({ messages }) => messages).length).toBeGreaterThan(1200);
    expect(report('--jobs', '3', 'meta-a')).toEqual(alone);
    expect(report('--jobs', '2', 'meta-a/recipes-a', 'meta-a/conf', 'meta-a/classes')).toEqual(alone);
  });

  test('loses no file when a worker dies', () => {
    const { stdout, status } = report('--jobs', '2', '--plugin', 'where.mjs', '--select', 'where/here', 'meta-a');
    expect(status).toBe(1);
    expect(JSON.parse(stdout).filter(({ messages }) => messages.length === 1)).toHaveLength(802);
  });

  test('must be a number', () => {
    expect(report('--jobs', '0')).toMatchObject({ status: 2, stderr: expect.stringContaining('from 1 to 99') });
  });
});
