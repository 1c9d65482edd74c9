import { RULES } from '@bblint/linter';
import { renderForTerminal } from './plain-text';
import { sitePages } from './site';

test('the terminal gets prose wrapped and examples captioned', () => {
  const text = renderForTerminal(RULES.get('syntax-error'), false, 50);
  expect(text).toContain('Wrong, in conf/distro/small.conf:\n    inherit rm_work\n');
  expect(text).toContain('- a comment after a statement, or inside a\n  continued one\n');
});

test('every page renders for the terminal without a stray control character', () => {
  for (const rule of RULES.values()) expect(renderForTerminal(rule, false)).not.toMatch(/(?![\n\t])\p{Cc}/u);
});

describe('the site', () => {
  const pages = sitePages([...RULES.values()]);

  test('has an entry for each rule, and no dead link', () => {
    const linksOf = (page) => [...page.matchAll(/<a href="(?!https?:|#)([^"]*)"/g)].map(([, target]) => target);
    expect(linksOf(pages.get('index.html'))).toEqual(
      expect.arrayContaining([...RULES.keys()].map((id) => `${id}.html`)),
    );
    expect([...pages.keys()]).toEqual(expect.arrayContaining([...pages.values()].flatMap(linksOf)));
  });

  test('marks examples, and keeps their text as text', () => {
    expect(pages.get('syntax-error.html')).toMatch(/<figure class="wrong">\s*<figcaption>Wrong<\/figcaption>/);
    expect([...pages.values()].join()).not.toMatch(/<code[^>]*>[^<]*<(?!\/code>)/);
  });
});
