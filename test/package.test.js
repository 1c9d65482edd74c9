import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, installed, run, scratch, succeed } from './installed.js';

const { project, bblint } = await installed();
const folder = join(project, 'node_modules', 'bblint');
const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

test('the installed command gives its version', () => {
  expect(bblint(['--version'])).toMatchObject({ status: 0, stdout: expect.stringContaining(manifest.version) });
});

test('the package needs no other', () => {
  expect(manifest.dependencies).toBeUndefined();
  const { packages } = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'));
  expect(Object.keys(packages)).toEqual(['', 'node_modules/bblint']);
});

test('the licences of the bundled packages are shipped', () => {
  const notices = readFileSync(join(folder, 'dist', 'THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['@lezer/python', 'commander', 'prettier', 'unbash']) expect(notices).toContain(`\n${name} `);
  expect(existsSync(join(folder, 'LICENSE'))).toBe(true);
});

test('the lockfile names no registry', () => {
  expect(readFileSync(join(CHECKOUT, 'pnpm-lock.yaml'), 'utf8')).not.toMatch(/tarball:|https?:/);
});

const modules = Object.keys(manifest.exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => path.replace('.', 'bblint'));

test.each(modules)('%s can be imported and required', (name) => {
  const count = (module) => `console.log(Object.keys(${module}).length)`;
  const counts = [
    succeed('node', ['--input-type=module', '-e', count(`await import('${name}')`)], { cwd: project }),
    succeed('node', ['--input-type=commonjs', '-e', count(`require('${name}')`)], { cwd: project }),
  ];
  for (const printed of counts) expect(Number(printed)).toBeGreaterThan(0);
});

test('the types of the exported modules are complete', () => {
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2023', types: ['node'], noEmit: true };
  const cwd = scratch(
    {
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'use.ts': modules.map((name, index) => `export * as module${index} from '${name}';\n`).join(''),
    },
    project,
  );
  const tsc = join(project, 'node_modules', 'typescript', 'bin', 'tsc');
  expect(run('node', [tsc], { cwd })).toMatchObject({ status: 0, stdout: '' });
});
