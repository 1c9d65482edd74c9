import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, installed, run, scratch } from './installed.js';

const { project, bblint } = await installed();

const config = (more = '') =>
  `import bblint from 'bblint/eslint-plugin';\nexport default [bblint.configs.recommended, ${more}];`;
const eslint = (args, cwd) =>
  run(process.execPath, [join(project, 'node_modules/eslint/bin/eslint.js'), ...args], { cwd });

const BASHISM = 'do_install() {\n\t[ a == b ]\n}\n';
const LATIN = Buffer.from(`# caf\xe9\n${BASHISM}`, 'latin1');
const LAYER = {
  'conf/layer.conf': 'BBPATH .= ":${LAYERDIR}"\nBBFILE_COLLECTIONS += "own"\n',
  'recipes-a/a/a_1.0.bb': `require a.inc\nrequire b.inc\nA = "b" # c\n${BASHISM}`,
  'recipes-a/a/a.inc': `# bblint-disable-next-line bashism\n${BASHISM}# bblint-disable-file bashizm\n`,
  'recipes-a/a/files/payload.conf': 'this is [not] metadata\n',
  'recipes-a/a/crlf.bb': BASHISM.replaceAll('\n', '\r\n'),
  'recipes-a/a/marked.bb': `\ufeff${BASHISM}`,
  'recipes-a/a/latin.bb': LATIN,
  'old/b.bb': BASHISM,
  '.bblint.toml': 'ignores = ["old"]',
};

function findings({ stdout }) {
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, severity, message, line, column, endLine, endColumn }) =>
      [filePath, line, column, endLine, endColumn, ruleId?.replace('bblint/', ''), severity, message].join(' '),
    ),
  );
}

test('ESLint finds what the command finds', () => {
  const cwd = scratch({ ...LAYER, 'eslint.config.js': config('bblint.configs.conventions') }, project);
  const own = findings(bblint(['--format', 'json', '--select', 'recommended,conventions'], { cwd }));
  expect(own.length).toBeGreaterThan(7);
  expect(findings(eslint(['--format', 'json'], cwd)).sort()).toEqual(own.sort());
});

test('ESLint fixes as the command does, and leaves alone what it has misread', () => {
  const [ours, theirs] = [1, 2].map(() => scratch({ ...LAYER, 'eslint.config.js': config() }, project));
  bblint(['--fix'], { cwd: ours });
  eslint(['--fix'], theirs);
  const contents = (cwd) => Object.keys(LAYER).map((name) => readFileSync(join(cwd, name), 'latin1'));
  expect(contents(theirs)).toEqual(contents(ours));
  expect(readFileSync(join(theirs, 'recipes-a/a/crlf.bb'), 'utf8')).toContain('[ a = b ]\r\n');
  expect(readFileSync(join(theirs, 'recipes-a/a/latin.bb')).equals(LATIN)).toBe(true);
});

test("takes language options, a team's plugin and ESLint's own selectors", () => {
  const rules = `{ 'house/approved-host': 'error', 'no-restricted-syntax': ['warn', 'BBAssignment > BBKey[base="PR"]'] }`;
  const more = `{ files: ['**/*.bb'], plugins: { house }, languageOptions: { release: 'dunfell' }, rules: ${rules} }`;
  const recipe = 'PR = "r1"\nSRC_URI_append = " https://example.org/a"\n';
  const cwd = scratch(
    { 'a.bb': recipe, 'eslint.config.js': `import house from './plugin.js';\n${config(more)}` },
    project,
  );
  cpSync(join(CHECKOUT, 'examples/house-rules/plugin.js'), join(cwd, 'plugin.js'));
  const [{ messages }] = JSON.parse(eslint(['--format', 'json', 'a.bb'], cwd).stdout);
  const found = messages.map(({ ruleId, line }) => `${line} ${ruleId}`);
  expect(found).toEqual(expect.arrayContaining(['1 no-restricted-syntax', '2 house/approved-host']));
  expect(found).not.toContain('2 bblint/syntax-error');
});

test('names the line of a fault in .bblint.toml', () => {
  const cwd = scratch({ 'a.bb': '', '.bblint.toml': '\nrelase = "x"', 'eslint.config.js': config() }, project);
  expect(eslint(['a.bb'], cwd)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('.bblint.toml:2: unknown key'),
  });
});
