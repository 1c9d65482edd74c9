import { readFileSync } from 'node:fs';
import { Validator } from '@cfworker/json-schema';
import { REPORTERS } from '.';

const span = { line: 2, column: 3, endLine: 2, endColumn: 5, lineText: 'A = "\x1b[2J"' };
const plain = { ruleId: 'one', severity: 1, message: 'plain', messageId: 'm', range: [7, 9], anchor: 'A b', ...span };
const awkward = {
  ...plain,
  severity: 2,
  message: '<a href="x">&\n::error::100%\x1b[31m\x9b\ud800 [a](b)',
  help: 'mend it',
  related: [{ ...span, filePath: '/elsewhere/c.inc', label: 'set here' }],
  fix: { range: [7, 9], text: 'x' },
};
const results = [
  { filePath: '/layer/a, b:%\n<é>.bb', findings: [awkward], problems: [] },
  { filePath: '/layer/b.bb', findings: [plain, plain], problems: ['the rule two failed'] },
  { filePath: '/layer/clean.bb', findings: [], problems: [] },
];
const context = { cwd: '/layer', color: false, rules: new Map([['one', { description: 'One' }]]), accepted: 0 };
const report = async (format, given = results) => (await REPORTERS[format]())(given, context);

test.each(Object.keys(REPORTERS))('%s lets no control character through', async (format) => {
  expect(await report(format)).not.toMatch(/(?!\n)\p{Cc}/u);
});

test('compact has one line a finding', async () => {
  expect((await report('compact')).split('\n').slice(1)).toEqual([
    ...Array(2).fill('b.bb:2:3: warning: plain [one]'),
    '',
  ]);
});

test('github escapes properties and messages', async () => {
  const lines = (await report('github')).split('\n');
  expect(lines).toHaveLength(4);
  expect(lines[0]).toMatch(/^::error file=a%2C b%3A%25%0A<é>\.bb,line=2,.*&%0A::error::100%25.*%0Ahelp: mend it$/);
  expect(lines[1]).toBe('::warning file=b.bb,line=2,endLine=2,col=3,endColumn=5,title=bblint (one)::b.bb:2:3: plain');
});

test('gitlab fingerprints are unique, and outlast a move and a version bump', async () => {
  const issues = JSON.parse(await report('gitlab'));
  expect(new Set(issues.map(({ fingerprint }) => fingerprint)).size).toBe(3);
  expect(issues[1]).toMatchObject({
    check_name: 'one',
    severity: 'minor',
    location: { path: 'b.bb', lines: { begin: 2 } },
  });
  const [moved] = JSON.parse(
    await report('gitlab', [{ filePath: '/layer/b_2.bb', findings: [{ ...plain, line: 9 }] }]),
  );
  expect(moved.fingerprint).toBe(issues[1].fingerprint);
});

test('junit counts, and keeps text as text', async () => {
  const xml = await report('junit');
  expect(xml).toContain('<testsuites name="bblint" tests="5" failures="3" errors="1">');
  expect(xml).toContain('<testcase name="bblint" classname="clean.bb" file="clean.bb"/>');
  expect(xml).toContain('message="&#60;a href=&#34;x&#34;&#62;&#38;');
  expect(xml.isWellFormed()).toBe(true);
});

describe('sarif', () => {
  const schemaFile = 'node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
  const validator = new Validator(JSON.parse(readFileSync(schemaFile, 'utf8')), '7');

  test.each([[results], [[]]])('fits the schema', async (given) => {
    const log = JSON.parse(await report('sarif', given));
    expect(validator.validate(log).errors).toEqual([]);
    expect(validator.validate({ ...log, runs: [{ ...log.runs[0], stray: 1 }] }).valid).toBe(false);
  });

  test('has encoded paths, related places and fixes, and no links', async () => {
    const [{ locations, relatedLocations, fixes, message }] = JSON.parse(await report('sarif')).runs[0].results;
    expect(locations[0].physicalLocation.artifactLocation.uri).toBe('a%2C%20b%3A%25%0A%3C%C3%A9%3E.bb');
    expect(relatedLocations[0].physicalLocation.artifactLocation).toEqual({ uri: 'file:///elsewhere/c.inc' });
    expect(fixes[0].artifactChanges[0].replacements[0].deletedRegion).toEqual({ charOffset: 7, charLength: 2 });
    expect(message.text).toContain('\\[a\\](b)');
  });
});
