import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { activate, type Rule } from '@bblint/linter';
import type { Code, Root } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { presetOf } from '../selection';

/** It lies at the top of the package, above both the bundle and the source. */
export function pagesFolder(from = dirname(fileURLToPath(import.meta.url))): string {
  const folder = join(from, 'rules-docs');
  return existsSync(folder) || dirname(from) === from ? folder : pagesFolder(dirname(from));
}

export function parsePage(markdown: string): Root {
  return unified().use(remarkParse).use(remarkGfm).parse(markdown);
}

export function readPage(id: string): Root {
  return parsePage(readFileSync(join(pagesFolder(), `${id}.md`), 'utf8'));
}

/** The words after the language on a code fence: `wrong file=a.inc` is `{ wrong: '', file: 'a.inc' }`. */
export function fenceWords({ meta }: Code): Partial<Record<string, string>> {
  const words = meta?.split(/\s+/).filter(Boolean) ?? [];
  return Object.fromEntries(words.map((word) => [word.replace(/=.*/, ''), word.replace(/^[^=]*=?/, '')]));
}

export const ROLES = ['wrong', 'right', 'context'] as const;

/** What a reader needs to know of an example, such as `Wrong, in conf/layer.conf, for dunfell`. */
export function captionOf(code: Code): { role: (typeof ROLES)[number]; text: string } | undefined {
  const words = fenceWords(code);
  const role = ROLES.find((name) => name in words);
  if (role === undefined) return undefined;
  const file =
    words.file?.replace(/^\.\.\/core\//, "OE-Core's ") ?? (code.lang === 'toml' ? '.bblint.toml' : undefined);
  const head = { wrong: 'Wrong', right: 'Right', context: 'Given' }[role];
  return {
    role,
    text: [head, file && `in ${file}`, words.release && `for ${words.release}`].filter(Boolean).join(', '),
  };
}

/** Its preset, its severity, and `fix` if it has one. */
export function factsOf(rule: Rule): string[] {
  return [presetOf(rule), activate(rule).severity, ...(rule.definition.meta.fixable ? ['fix'] : [])];
}
