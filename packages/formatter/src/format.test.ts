import { format } from './format';

function expectFormatted(input, output, options) {
  expect(format(input, options)).toEqual({ text: output });
  expect(format(output, options)).toEqual({ text: output });
}

/** Each row is a name, an input and, unless the input is to stay, the output. */
function table(title, rows, options = {}) {
  describe(title, () => {
    test.each(rows.map(([name, input, output = input]) => [name, input, output]))('%s', (_, input, output) => {
      expectFormatted(input, output, options);
    });
  });
}

table('assignments', [
  ...['=', ':=', '?=', '??=', '+=', '=+', '.=', '=.'].map((op) => [op, `KEY${op}\t"v"  \n`, `KEY ${op} "v"\n`]),
  ['export and flags', 'export\tCC="cc"\ndo_x[dirs]  +="${B}"\n', 'export CC = "cc"\ndo_x[dirs] += "${B}"\n'],
  ['export and unset alone', 'export  CC \nunset\tdo_x[dirs]\n', 'export CC\nunset do_x[dirs]\n'],
  ['a name that ends in a plus', 'V:libstdc++  =  "1"\n', 'V:libstdc++ = "1"\n'],
  ['either override spelling', 'V_append_arm=" x"\nV:append:arm=" x"\n', 'V_append_arm = " x"\nV:append:arm = " x"\n'],
  ['single quotes', "V = ''\nW = '${@f('x')}'\n", 'V = ""\nW = "${@f(\'x\')}"\n'],
  ['single quotes round double ones', 'V = \'-DNAME="x"\'\n'],
  ['a comment that BitBake takes into the value', 'V="new" # was  "old"\n', 'V = "new" # was  "old"\n'],
  ['blanks after a backslash', 'V = "a \\  \n b "\n', 'V = "a \\\n b "\n'],
  ['a value on the next line', 'V = \\\n    "a"\n'],
  ['a variable named like a keyword', 'inherit="a"\nexport+="b"\n'],
  ['an escaped newline', 'MOTD = "one\\ntwo\\n"\n'],
]);

table('lists', [
  ['hanging', 'DEPENDS = "\\\n\ta  \\\n  b\\\n  "\n', 'DEPENDS = "\\\n    a \\\n    b \\\n"\n'],
  ['hanging after blanks', 'DEPENDS:append = "   \\\na \\\n b"\n', 'DEPENDS:append = " \\\n    a \\\n    b"\n'],
  ['aligned', 'DEPENDS+="a \\\nb \\\n"\n', 'DEPENDS += "a \\\n            b \\\n            "\n'],
  ['aligned after a blank', 'FILES:x = " a \\\n\tb "\n', 'FILES:x = " a \\\n            b "\n'],
  ['a list flag', 'do_x[depends] = "\\\n a:do_b \\\n"\n', 'do_x[depends] = "\\\n    a:do_b \\\n"\n'],
  ['groups', 'DEPENDS = "\\\n a \\\n\\\n b \\\n"\n', 'DEPENDS = "\\\n    a \\\n    \\\n    b \\\n"\n'],
  ['columns', 'MIRRORS = " \\\na    b \\n \\\n"\n', 'MIRRORS = " \\\n    a    b \\n \\\n"\n'],
  ['a word over two lines', 'DEPENDS = "a\\\nb \\\n c"\n', 'DEPENDS = "a\\\nb \\\n           c"\n'],
  ['no blank at the end', 'DEPENDS = "a \\\n b\\\n"\n', 'DEPENDS = "a \\\n           b\\\n"\n'],
  ['whole quoted items', 'CFLAGS = "\\\n -DA=\'x  y\' \\\n"\n', 'CFLAGS = "\\\n    -DA=\'x  y\' \\\n"\n'],
  ['no blank at the start', 'DEPENDS = "\\\na \\\nb"\n'],
  ['nothing but blanks', 'DEPENDS = " \\\n  "\n'],
  ['a break inside quotes', 'EXTRA_OEMAKE = "\'A=x \\\n  y\' \\\n B=z"\n'],
  ['a break inside escaped quotes', 'CFLAGS = "-DA=\\"x \\\n  y\\""\n'],
  ['a break after an escaped blank', 'CFLAGS = "-Ia\\ \\\nb"\n'],
  ['a break inside inline Python', "DEPENDS = \"${@f('a', \\\n      'b')} \\\n c\"\n"],
  ['a no-break space', 'DEPENDS = "a\u00a0\\\n b"\n'],
  ['prose', 'DESCRIPTION = "One \\\n two"\n'],
  ['a variable that may be no list', 'OWN = "a \\\n b"\n'],
  ['a colon-separated list', 'FILESEXTRAPATHS = "a:\\\n b:"\n'],
  ['a flag of a list', 'PACKAGECONFIG[x] = "--with-x, \\\n --without-x"\n'],
]);

table(
  'configuration',
  [
    ['a hash in a continuation', 'BBLAYERS = "a \\\n#b \\\n c"\n'],
    ['words that old releases join', 'BBLAYERS = "a\\\n b"\n'],
    ['hanging', 'BBLAYERS = "\\\n a \\\n "\n', 'BBLAYERS = "\\\n    a \\\n"\n'],
  ],
  { path: 'local.conf' },
);

table('directives', [
  ['blanks', 'deltask\tdo_a   do_b \nEXPORT_FUNCTIONS  do_a\n', 'deltask do_a do_b\nEXPORT_FUNCTIONS do_a\n'],
  ['inline Python', "inherit  a   ${@f('b  c',  d)}\n", "inherit a ${@f('b  c',  d)}\n"],
  ['continued', 'inherit  a  b \\\n\tc\n', 'inherit a b \\\n        c\n'],
  ['hanging', 'inherit \\\n    a \\\n    b\n'],
  ['a comment', 'addtask a # runs  late\n'],
]);

table('functions', [
  ['shell', 'do_x:append ( )\t{ \n  a \n} \n', 'do_x:append() {\n  a\n}\n'],
  ['keywords', 'python\tfakeroot  do_x (){\n}\n', 'python fakeroot do_x() {\n}\n'],
  ['anonymous', 'python  (){\n}\npython __anonymous () {\n}\n', 'python () {\n}\npython __anonymous() {\n}\n'],
  ['tabs and blank lines in a body', 'python do_x() {\n\n\tif a:\n\n\n\t\tb()\n\n}\n'],
  ['def', 'def f( a ): \n\treturn a\n\n\n\nV = "1"\n', 'def f( a ):\n\treturn a\n\nV = "1"\n'],
  ['blank lines between a def and a comment that it owns', 'def f():\n    pass\n\n\n# note\nV = "1"\n'],
]);

table('the file', [
  ['empty', ''],
  ['only blanks', ' \n\t\n', ''],
  ['blank lines', '\n# a \n\n \n\nV = "1"\n\n', '# a\n\nV = "1"\n'],
  ['no final newline', 'V = "1"', 'V = "1"\n'],
  ['CRLF', 'DEPENDS="a \\\r\n b"\r\n\r\n\r\nf(){\r\n}', 'DEPENDS = "a \\\r\n           b"\r\n\r\nf() {\r\n}\r\n'],
  ['mixed line ends', 'V="1"\nf(){\r\n a\n}\rW="2"\r\n', 'V = "1"\nf() {\r\n a\n}\rW = "2"\r\n'],
  ['a blank line after a lone CR', 'f() {\r \n}\n', 'f() {\r\r}\n'],
  ['other scripts', 'SUMMARY="Größe \u2028 大小"\n', 'SUMMARY = "Größe \u2028 大小"\n'],
  [
    'switched off and on',
    'A="1"\n# bblint-format off -- a table\nB  = \'2\' \n\n\n#bblint-format on\nC="3"\n',
    'A = "1"\n# bblint-format off -- a table\nB  = \'2\' \n\n\n#bblint-format on\nC = "3"\n',
  ],
  ['switched off to the end', '# bblint-format off\n\n\nA="1" '],
  ['a comment that only looks like the switch', '# bblint-format offers\nA="1"\n', '# bblint-format offers\nA = "1"\n'],
]);

table(
  'exact',
  [
    ['lists', "DEPENDS='a  \\ \n\tb'\n", 'DEPENDS = "a  \\\n\tb"\n'],
    ['blank lines after a def', 'def f():\n\tpass\n\n\n\nV = "1"\ndef g():\n\tpass\n\n\n'],
    ['other options', 'f() {\n  a\n}\nDEPENDS = "aaaaaaaa bbbbbbbb"\n'],
  ],
  { exact: true, shellIndent: 'tabs', pythonIndent: 'spaces', wrapLists: true, printWidth: 20 },
);

table(
  'wrapLists',
  [
    ['just fits', 'DEPENDS = "aaaaaaaa  bbbbbbbb"\n'],
    ['one too long', 'DEPENDS = "aaaaaaaaa  bbbbbbbb"\n', 'DEPENDS = "aaaaaaaaa \\\n           bbbbbbbb"\n'],
    [
      'only the long line',
      'DEPENDS = "\\\n    a b \\\n    cccccccccccc dddddddddddd \\\n"\n',
      'DEPENDS = "\\\n    a b \\\n    cccccccccccc \\\n    dddddddddddd \\\n"\n',
    ],
    ['CRLF', 'FILES = "aaaaaaaaaaaa bbbbbbbbb"\r\n', 'FILES = "aaaaaaaaaaaa \\\r\n         bbbbbbbbb"\r\n'],
    ['quotes', 'CFLAGS = "-DA=\'aaaaaaaaaaaa bbbbbbbbbbbb\'"\n'],
    ['inline Python', "DEPENDS = \"${@f('aaaaaaaaaaaa', 'bbbbbbbbbbbb')}\"\n"],
    ['mirrors', 'MIRRORS = "aaaaaaaaaaaaaaaa bbbbbbbbbbbbbbbb"\n'],
    ['prose', 'SUMMARY = "aaaaaaaaaaaaaaaa bbbbbbbbbbbbbbbb"\n'],
  ],
  { wrapLists: true, printWidth: 30 },
);

const shell = (body) => `do_x() {\n${body}\n}\n`;

table(
  'shellIndent',
  [
    [
      'blocks',
      shell('  if a\n  then\n  b\n elif c; then\n   # why\n   for i in 1; do\n d\n done\n  else\n e\n  fi'),
      shell(
        '\tif a\n\tthen\n\t\tb\n\telif c; then\n\t\t# why\n\t\tfor i in 1; do\n\t\t\td\n\t\tdone\n\telse\n\t\te\n\tfi',
      ),
    ],
    [
      'case, subshell and function',
      shell(' case $a in\n x)\n (\n b\n )\n ;;\n *) c\n esac\n f() {\n d\n }'),
      shell('\tcase $a in\n\t\tx)\n\t\t\t(\n\t\t\t\tb\n\t\t\t)\n\t\t\t;;\n\t\t*) c\n\tesac\n\tf() {\n\t\td\n\t}'),
    ],
    ['continued commands', shell('  a \\\n      b |\n  c\n  d'), shell('\ta \\\n\t\tb |\n\t\tc\n\td')],
    ['a word over two lines', shell('  a\\\nb'), shell('\ta\\\nb')],
    ['a here-document', shell('  cat <<E\n  ${A}\n    b\nE\n  c'), shell('\tcat <<E\n  ${A}\n    b\nE\n\tc')],
    [
      'needless backslashes',
      shell(' for i in 1; do \\\n a; \\\n b; \\\n done'),
      shell('\tfor i in 1; do \\\n\t\ta; \\\n\t\tb; \\\n\tdone'),
    ],
    ['an empty here-document', shell('  cat <<E\nE'), shell('\tcat <<E\nE')],
    ['strings', shell('  a "x\n  y" \'x\n  y\'\n  v="x\n  y"'), shell('\ta "x\n  y" \'x\n  y\'\n\tv="x\n  y"')],
    ['a comment in the first column', shell('#a\n  b'), shell('#a\n\tb')],
    ['broken shell', shell('  if a; then')],
    ['an append that may be Python', 'do_patch:append() {\n    import os\n}\n'],
    ['an append in shell', 'do_x:append() {\n  cp a ${D}\n}\n', 'do_x:append() {\n\tcp a ${D}\n}\n'],
    ['Python', 'python do_x() {\n    pass\n}\n'],
  ],
  { shellIndent: 'tabs' },
);

table(
  'shellIndent with spaces',
  [
    [
      'tabs that a here-document strips',
      shell('\tcat <<-E\n\t\ta\n\tE\n\tb'),
      shell('    cat <<-E\n\t\ta\n\tE\n    b'),
    ],
  ],
  { shellIndent: 'spaces' },
);

table(
  'pythonIndent',
  [
    [
      'a function',
      'python () {\n\tif a:\n\t\tb(1,\n\t\t  2)\n}\n',
      'python () {\n    if a:\n        b(1,\n          2)\n}\n',
    ],
    ['a def', "def f():\n\t# it's\n\treturn '\t'\n", "def f():\n    # it's\n    return '\t'\n"],
    [
      'strings',
      'def f():\n\ta = """\n\tx\n\t"""\n\tb = "y\\\n\tz"\n',
      'def f():\n    a = """\n\tx\n\t"""\n    b = "y\\\n\tz"\n',
    ],
    ['a tab that stands for eight', 'def f():\n    if a:\n\tb()\n', 'def f():\n    if a:\n        b()\n'],
    ['shell', shell('\ta')],
    ['a function whose append has no keyword', 'python do_x() {\n\ta()\n}\ndo_x:append() {\n\tb()\n}\n'],
  ],
  { pythonIndent: 'spaces' },
);

describe('a text that BitBake refuses', () => {
  test.each([
    ['a trailing comment', 'A="1"\nB = "2" # why\n', 'x.bb', /comment/, 14],
    ['an unclosed function', 'A="1"\nf() {\n', 'x.bb', /never closed/, 6],
    ['a byte-order mark', '\ufeffA="1"\n', 'x.bb', /byte-order mark/, 0],
    ['a function in configuration', 'f() {\n}\n', 'x.conf', /\.conf/, 0],
  ])('%s', (_, input, path, message, offset) => {
    expect(format(input, { path })).toEqual({
      refusal: { cause: 'syntax', message: expect.stringMatching(message), offset },
    });
  });
});
