// The examples of the manual, run as they are written.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, installed, run, scratch, succeed } from './installed.js';

const { project, bblint } = await installed();

const pageOf = (name) => readFileSync(join(CHECKOUT, 'docs', `${name}.md`), 'utf8');
const fencesOf = (name, language) =>
  [...pageOf(name).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code);

test('writing a rule', () => {
  const modules = fencesOf('writing-a-rule', 'js').map((code) => [/^\/\/ (\S+)/.exec(code)[1], code]);
  const cwd = scratch({ ...Object.fromEntries(modules), 'a.bb': 'PR = "r1"\n' }, project);
  expect(bblint(['--plugin', 'house.mjs'], { cwd }).stdout).toContain('warning[house/no-pr]: PR is set by hand');
  expect(run(process.execPath, ['--test', 'house.test.mjs'], { cwd }).status).toBe(0);
  const eslint = join(project, 'node_modules/eslint/bin/eslint.js');
  expect(run(process.execPath, [eslint], { cwd }).stdout).toMatch(/error +PR is set by hand +house\/no-pr/);
});

test('the API', () => {
  const cwd = scratch({ 'use.js': fencesOf('api', 'js')[0] }, project);
  cpSync(join(CHECKOUT, 'examples'), cwd, { recursive: true });
  expect(succeed(process.execPath, ['use.js'], { cwd })).toMatch(
    /^DEPENDS append\nA = "b"\n[^]*player_1\.2\.bb:\d+: [^]*\n1\.2\n$/,
  );
});

test.each(fencesOf('configuration', 'toml'))('the configuration %#', (toml) => {
  const cwd = scratch({ 'own/.bblint.toml': toml, 'own/a.bb': '', 'openembedded-core/meta/README': '' }, project);
  cpSync(join(CHECKOUT, 'examples/house-rules'), cwd, { recursive: true });
  expect(bblint(['own', '--plugin', 'plugin.js', '--fail-on', 'never'], { cwd }).status).toBe(0);
});

test('the page on the command line has every command, and every flag of check', () => {
  const commands = bblint(['--help'])
    .stdout.split('Commands:')[1]
    .split('Examples:')[0]
    .match(/(?<=^ {2})(?!help)\w+/gm);
  const flags = bblint(['check', '--help']).stdout.match(/(?<=^ {2})--[\w-]+/gm);
  const names = [...commands.map((name) => `bblint ${name}`), ...flags];
  expect(names.filter((name) => !pageOf('command-line').includes(`\`${name}`))).toEqual([]);
  expect(commands.filter((name) => !bblint([name, '--help']).stdout.includes('Examples:'))).toEqual([]);
});
