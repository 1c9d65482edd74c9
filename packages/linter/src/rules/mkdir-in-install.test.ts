import { fix, lint } from '../engine/test-layer';
import { mkdirInInstall } from './mkdir-in-install';

const task = (line) => `do_install() {\n    ${line}\n}\n`;

test.each([
  ['mkdir ${D}/a', 'install -d ${D}/a'],
  ['mkdir -p "${D}/a" b', 'install -d "${D}/a" b'],
  ['mkdir ${D}/a -p', undefined],
  ['mkdir -pv ${D}/a', undefined],
])('%s', (line, expected) => {
  expect(lint(mkdirInInstall, task(line))).toMatchObject([{ text: 'mkdir' }]);
  expect(fix(mkdirInInstall, task(line), { unsafe: true })).toBe(expected && task(expected));
});

test.each(['mkdir -p ${B}/a', 'mkdir -pm 0700 ${D}/a', 'echo mkdir ${D}/a'])('is quiet on %s', (line) => {
  expect(lint(mkdirInInstall, task(line))).toEqual([]);
});
