import { standalone } from './test-evaluate';

const messages = (result) => result.errors.map(({ message }) => message);

describe('include and inherit', () => {
  test('a file is read each time that it is included, a class once', () => {
    const { variables } = standalone({
      'case.bb': 'require a.inc\ninclude a.inc\ninclude none.inc\ninherit c c\n',
      'a.inc': 'A .= "i"\n',
      'classes/c.bbclass': 'C .= "c"\n',
    });
    expect([variables.A.value, variables.C.value]).toEqual(['ii', 'c']);
  });

  test('FILE follows includes and not classes', () => {
    const { variables } = standalone({
      'case.bb': 'require a.inc\ninherit c\n',
      'a.inc': 'A := "${FILE}"\n',
      'classes/c.bbclass': 'C := "${FILE}"\n',
    });
    expect(variables.A.value).toMatch(/a\.inc$/);
    expect(variables.C.value).toMatch(/case\.bb$/);
  });

  test.each([
    ['wrynose', 'scoped'],
    ['kirkstone', 'plain'],
  ])('%s takes the %s class', (release, expected) => {
    const files = {
      'case.bb': 'inherit c\n',
      'classes/c.bbclass': 'A = "plain"\n',
      'classes-recipe/c.bbclass': 'A = "scoped"\n',
    };
    expect(standalone(files, release).variables.A.value).toBe(expected);
  });

  test('deferred inherits come after the appends, in order', () => {
    const { variables } = standalone({
      'case.bb': 'BB_DEFER_BBCLASSES = "one"\ninherit one\ninherit_defer ${LATE}\nA .= "r"\n',
      'case.bbappend': 'LATE = "two"\nA .= "a"\n',
      'classes/one.bbclass': 'A .= "1"\n',
      'classes/two.bbclass': 'A .= "2"\n',
    });
    expect(variables.A.value).toBe('ra12');
  });

  test.each([
    ['require none.inc', /cannot find none\.inc/],
    ['inherit none', /cannot find the class none/],
    ['require case.bb', /includes itself/],
    ['include ${NONE}', /no kind of file/],
    ['A = "${A}"\nB := "${A}"', /refers to itself/],
    ['def f(d):\n    return (', /does not compile/],
    ['python () {\n    if x\n}', /does not compile/],
    ['unset A:b', /no name with an override/],
  ])('BitBake refuses %j', (text, message) => {
    expect(messages(standalone([text]))).toEqual([expect.stringMatching(message)]);
  });

  test('a chain of includes ends at the limit', () => {
    const files = Array.from({ length: 200 }, (_, at) => [`i${at}.inc`, `include i${at + 1}.inc\n`]);
    const result = standalone({ 'case.bb': 'include i0.inc\n', ...Object.fromEntries(files) });
    expect(messages(result)).toEqual([expect.stringMatching(/more than 100 deep/)]);
  });

  test('includes that double end at the limit', () => {
    const files = Array.from({ length: 60 }, (_, at) => [`i${at}.inc`, `include i${at + 1}.inc\n`.repeat(2)]);
    const result = standalone({ 'case.bb': 'include i0.inc\n', ...Object.fromEntries(files) });
    expect(messages(result)).toEqual([expect.stringMatching(/more than 10000 files/)]);
  });
});

describe('functions', () => {
  test('an append joins the body', () => {
    const { do_a } = standalone(['python do_a() {', '    one()', '}', 'do_a:append() {', '    two()', '}']).variables;
    expect(do_a).toEqual({ value: '    one()\n    two()\n', flags: { func: '1', python: '1' } });
  });

  test('a shell function may replace a Python one that ran under fakeroot', () => {
    const { do_a } = standalone(['fakeroot python do_a() {', '    pass', '}', 'do_a() {', '    :', '}']).variables;
    expect(do_a.flags).toEqual({ func: '1' });
  });

  const classes = {
    'classes/one.bbclass': 'one_do_a() {\n    :\n}\nEXPORT_FUNCTIONS do_a\n',
    'classes/two.bbclass': 'python two_do_a() {\n    pass\n}\nEXPORT_FUNCTIONS do_a\n',
  };

  test.each([
    ['dunfell', 'inherit one', '    one_do_a\n'],
    ['wrynose', 'inherit one', '    # Export function set\n    one_do_a\n'],
    ['kirkstone', 'inherit one two', "    bb.build.exec_func('two_do_a', d)\n"],
    ['wrynose', 'do_a() {\n    mine\n}\ninherit one', '    mine\n'],
  ])('EXPORT_FUNCTIONS in %s after %j', (release, text, expected) => {
    expect(standalone({ 'case.bb': `${text}\n`, ...classes }, release).variables.do_a.value).toBe(expected);
  });
});

describe('tasks', () => {
  const chain = ['addtask a', 'addtask c after do_a', 'addtask b after do_a before do_c'];

  test('know what they run after', () => {
    expect(standalone(chain).tasks).toEqual({ do_a: [], do_b: ['do_a'], do_c: ['do_a', 'do_b'] });
  });

  test('a deleted one leaves the others', () => {
    expect(standalone([...chain, 'deltask b']).tasks).toEqual({ do_a: [], do_c: ['do_a'] });
  });

  test('a deleted one can be added again', () => {
    expect(standalone([...chain, 'deltask b', 'addtask b']).tasks).toEqual({ do_a: [], do_b: [], do_c: ['do_a'] });
  });
});
