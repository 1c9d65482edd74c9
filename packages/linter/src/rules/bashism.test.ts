import { fix, lint } from '../engine/test-layer';
import { bashism } from './bashism';

const task = (...lines) => `do_install() {\n${lines.map((line) => `    ${line}\n`).join('')}}\n`;
const found = (files, options) => lint(bashism, files, options).map(({ text }) => text);

test('names what dash does and the POSIX spelling', () => {
  expect(lint(bashism, task('cp a \\  ', '  ${S}/{b,c} d', 'flags+=-g'))).toMatchObject([
    { line: 3, text: '{b,c}', help: 'write each word in full' },
    { line: 4, message: 'dash has no +=, and fails on flags+=', help: 'write flags="$flags ..."' },
  ]);
});

test.each([
  ['an append', 'do_compile:append:arm() {\n    popd\n}\n'],
  ['an append to a function of a missing class', 'do_sign:append() {\n    cd a; popd\n}\n'],
  ['a package script', 'pkg_prerm:${PN}() {\n#!/bin/sh\n    popd\n}\n'],
  ['a task with a shebang', 'do_compile() {\n#!/bin/bash\n    popd\n}\n'],
  ['an image command', 'IMAGE_CMD:raw = "cd a; popd"\n'],
])('checks %s', (_, text) => {
  expect(found(text)).toEqual(['popd']);
});

test.each([
  ['an append to a Python function', 'python do_sign() {\n    pass\n}\ndo_sign:append() {\n    source = 1\n}\n'],
  ["an append to one of OE-Core's", 'do_unpack:append() {\n    source = 1\n}\n'],
  ['a script for bash', 'pkg_postinst:${PN}() {\n#!/bin/bash\n    popd\n}\n'],
  ['a function of the metadata', `dirs() {\n    :\n}\n${task('dirs')}`],
  ['a variable of the metadata', `RANDOM = "4"\n${task('echo ${RANDOM}')}`],
])('is quiet on %s', (_, text) => {
  expect(found(text)).toEqual([]);
});

test('a common name is claimed only where every layer was read', () => {
  expect(found(task('echo ${UID}'))).toEqual([]);
  expect(found(task('echo ${UID}'), { complete: true })).toEqual(['${UID}']);
});

describe('through a variable', () => {
  test.each([
    ['RUN = "source env"', '${RUN}', 'source'],
    ['QUIET = "&>log"\nRUN = "make ${QUIET}"', '${RUN}', '&>'],
    ['LIST = "a"\nLIST:append:arm = " {b,c}"', 'rm ${LIST}', '{b,c}'],
    ['TEXT = "a\\nb"', 'echo "${TEXT}"', 'a\\nb'],
  ])('%j in %j', (assignments, line, text) => {
    expect(found(`${assignments}\n${task(line)}`)).toEqual([text]);
  });

  test.each([
    ['RUN = "source env"', 'cp ${RUN}'],
    ['RUN = "cp"\nRUN += "source env"', '${RUN}'],
    ['LIST = "{b,c}"', 'rm "${LIST}" # ${LIST}'],
    ['LIST = "{b,c}"', 'bash -c "rm ${LIST}"'],
    ['export LIST = "{b,c}"', 'rm $LIST'],
    ['LIST:remove = "{b,c}"', 'rm ${LIST}'],
  ])('is quiet on %j in %j', (assignments, line) => {
    expect(found(`${assignments}\n${task(line)}`)).toEqual([]);
  });

  test("points at a class's function", () => {
    const files = { 'classes/run.bbclass': task('${RUN}'), 'tool_1.0.bb': 'inherit run\nRUN = "pushd a"\n' };
    expect(lint(bashism, files)).toMatchObject([
      { file: 'tool_1.0.bb', text: 'pushd', related: [{ line: 2, label: 'do_install runs it here' }] },
    ]);
  });

  test('ends on variables that refer to each other', () => {
    expect(found(`A = "{a,b} \${B}"\nB = "\${A}"\n${task('rm ${B}')}`)).toEqual(['{a,b}']);
  });
});

describe('fixes', () => {
  test('keep line ends and trailing blanks', () => {
    const text = 'do_install() {\r\n    [[ -f $a ]] && b &>log  \r\n}\r\n';
    expect(fix(bashism, text)).toBe('do_install() {\r\n    [ -f "$a" ] && b >log 2>&1  \r\n}\r\n');
  });

  test('that rest on a variable are made on request', () => {
    expect(fix(bashism, task('rm ${D}/{a,b}'))).toBeUndefined();
    expect(fix(bashism, task('rm ${D}/{a,b}'), { unsafe: true })).toBe(task('rm ${D}/a ${D}/b'));
  });

  test('put no quote inside a value', () => {
    expect(fix(bashism, 'IMAGE_CMD:raw = "[[ -f $a ]]"\n')).toBeUndefined();
  });
});
