import { join } from 'node:path';
import { describeWith, run, scratch, succeed } from './installed.js';
import { snapshot } from './repository.js';

describeWith('git', 'npm install --global from a git repository', () => {
  test('leaves a command that works', () => {
    const prefix = scratch();
    succeed('npm', ['install', '--global', '--prefix', prefix, `git+file://${snapshot().folder}`], { cwd: prefix });

    const options = { cwd: scratch(), input: 'PV="1"\n' };
    const result = run(join(prefix, 'bin', 'bblint'), ['format', '--stdin-filename', 'tool.bb'], options);
    expect(result).toEqual({ status: 0, stdout: 'PV = "1"\n', stderr: '' });
  }, 900_000);
});
