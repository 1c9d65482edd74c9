import type { Rule } from '@bblint/linter';
import type { Code, Nodes, Root, RootContent } from 'mdast';
import rehypeStringify from 'rehype-stringify';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { PRESETS } from '../selection';
import { captionOf, factsOf, readPage } from './pages';

const toHtml = unified().use(remarkRehype).use(rehypeStringify);

function escaped(text: string): string {
  return text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function figure(code: Code): RootContent {
  const caption = captionOf(code);
  if (caption === undefined) return code;
  return {
    type: 'blockquote',
    data: { hName: 'figure', hProperties: { className: [caption.role] } },
    children: [
      { type: 'paragraph', data: { hName: 'figcaption' }, children: [{ type: 'text', value: caption.text }] },
      code,
    ],
  };
}

/** The site has the rule pages only, so a link to any other file of the repository becomes its text. */
function relink(node: Nodes): void {
  if (node.type === 'link' && !/^(?:https?:|#)/.test(node.url)) {
    const [, id] = /^(?:\.\/)?([\w-]+)\.md(?:#.*)?$/.exec(node.url) ?? [];
    if (id === undefined) node.data = { hName: 'span', hProperties: { href: undefined } };
    else node.url = `${id}.html`;
  }
  if ('children' in node) for (const child of node.children) relink(child);
}

function markup(children: RootContent[]): string {
  const root: Root = { type: 'root', children: children.map((node) => (node.type === 'code' ? figure(node) : node)) };
  relink(root);
  return toHtml.stringify(toHtml.runSync(root));
}

function document(title: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="style.css">
${body}
</html>
`;
}

function tagsOf(rule: Rule): string {
  return factsOf(rule)
    .map((fact) => `<span class="tag ${fact}">${fact}</span>`)
    .join(' ');
}

function rulePage(rule: Rule): string {
  const head = `<nav><a href="index.html">bblint rules</a></nav>\n<main>\n<h1>${rule.name}</h1>\n<p>${tagsOf(rule)}</p>`;
  return document(`${rule.name} · bblint`, `${head}\n${markup(readPage(rule.name).children.slice(1))}\n</main>`);
}

function choice(label: string, values: readonly string[]): string {
  const options = values.map((value) => `<option>${value}</option>`).join('');
  return `<select aria-label="${label}"><option value="">any ${label}</option>${options}</select>`;
}

function indexPage(rules: readonly Rule[]): string {
  const rows = rules.map((rule) => {
    const { name, meta } = rule;
    const summary = markup(readPage(name).children.slice(1, 2)) || escaped(meta.docs.description);
    return `<li data-facts="${factsOf(rule).join(' ')}"><a href="${name}.html">${name}</a> ${tagsOf(rule)}${summary}</li>`;
  });
  const body = `<main>
<h1>bblint rules</h1>
<p>The <code>recommended</code> rules are on by default. <code>bblint rule ID</code> shows a page in the terminal.</p>
<form role="search">
<input type="search" placeholder="Filter, such as SRC_URI or append" aria-label="Filter">
${choice('preset', PRESETS)}
${choice('severity', ['error', 'warning'])}
<label><input type="checkbox" value="fix"> has a fix</label>
</form>
<p role="status">${rules.length} rules</p>
<ul id="rules">
${rows.join('\n')}
</ul>
</main>
<script src="filter.js"></script>`;
  return document('bblint rules', body);
}

/** The pages of the static site, by file name. They need `style.css` and `filter.js` from `assets/` beside them. */
export function sitePages(rules: readonly Rule[]): Map<string, string> {
  return new Map([
    ['index.html', indexPage(rules)],
    ...rules.map((rule) => [`${rule.name}.html`, rulePage(rule)] as const),
  ]);
}
