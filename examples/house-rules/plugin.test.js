// Run with `node --test`.
import { describe, it } from 'node:test';
import bblint from 'bblint/eslint-plugin';
import { RuleTester } from 'eslint';
import { approvedHost } from './plugin.js';

RuleTester.describe = describe;
RuleTester.it = it;

const tester = new RuleTester({ plugins: { bblint }, language: 'bblint/bitbake' });

tester.run('approved-host', approvedHost, {
  valid: [
    'SRC_URI = "git://git.example.com/tool;branch=main file://tool.patch"',
    'SRC_URI = "https://${SET_BY_THE_DISTRO}/tool.tar.gz"',
    { code: 'SRC_URI = "https://example.org/tool.tar.gz"', options: [{ hosts: ['example.org'] }] },
  ],
  invalid: [
    {
      code: 'SITE = "https://example.org"\nSRC_URI = "${SITE}/tool.tar.gz"',
      errors: [{ messageId: 'foreign', data: { host: 'example.org' }, line: 2, column: 12 }],
    },
  ],
});
