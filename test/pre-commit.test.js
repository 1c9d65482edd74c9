import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith, run, scratch } from './installed.js';
import { commitAll, git, snapshot } from './repository.js';

const RECIPE = 'recipes-a/tool/tool_1.0.bb';
const INCLUDE = 'recipes-a/tool/tool.inc';
const PAYLOAD = 'recipes-a/tool/files/tool.conf';
const LAYER = {
  'conf/layer.conf': 'BBPATH .= ":${LAYERDIR}"\nBBFILE_COLLECTIONS += "own"\n',
  [RECIPE]: 'SUMMARY = "A tool"\nLICENSE = "CLOSED"\nDEPENDS = "zlib"\nrequire tool.inc\n',
  [INCLUDE]: 'DEPENDS += "bzip2"\n',
  [PAYLOAD]: 'port 80\n',
};

describeWith('pre-commit', 'the pre-commit hooks', () => {
  let config, home;

  beforeAll(() => {
    const { folder, commit } = snapshot();
    config = JSON.stringify({
      repos: [{ repo: folder, rev: commit, hooks: [{ id: 'bblint' }, { id: 'bblint-format' }] }],
    });
    home = scratch();
  });

  /** Stages changes to a committed layer, and runs a hook on them. */
  function hook(id, changes) {
    const cwd = scratch({ ...LAYER, '.pre-commit-config.yaml': config });
    commitAll(cwd);
    for (const [path, text] of Object.entries(changes)) writeFileSync(join(cwd, path), text);
    git(cwd, 'add', '--all');
    const { status, stdout } = run('pre-commit', ['run', id], { cwd, env: { PRE_COMMIT_HOME: home } });
    return { status, stdout, read: (path) => readFileSync(join(cwd, path), 'utf8') };
  }

  // The first to run waits for the install.
  test('bblint passes a sound change, and payload', () => {
    const result = hook('bblint', { [INCLUDE]: 'DEPENDS += "xz"\n', [PAYLOAD]: 'port 8080\n' });
    expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(/^bblint\.+Passed/m) });
  }, 900_000);

  test('bblint judges a changed include through the recipe that reads it', () => {
    const result = hook('bblint', { [INCLUDE]: 'DEPENDS:append = "xz"\n' });
    expect(result).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/DEPENDS becomes "zlibxz".*tool\.inc:1/s),
    });
  });

  test('bblint-format rewrites metadata and leaves payload', () => {
    const { status, stdout, read } = hook('bblint-format', { [INCLUDE]: 'DEPENDS+="xz"\n', [PAYLOAD]: 'PORT="80"\n' });
    expect([status, stdout]).toEqual([1, expect.stringContaining('files were modified by this hook')]);
    expect([read(INCLUDE), read(PAYLOAD)]).toEqual(['DEPENDS += "xz"\n', 'PORT="80"\n']);
  });

  test('bblint-format passes a tidy change', () => {
    const result = hook('bblint-format', { [INCLUDE]: 'DEPENDS += "xz"\n' });
    expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(/^bblint format\.+Passed/m) });
  });
});
