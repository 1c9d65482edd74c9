// The package's API. Whatever is exported here is promised for ever; docs/api.md describes it.
import { parse as parseFor, type BBFile } from '@bblint/parser';
import { releaseNamed } from './session';

export { format, type FormatOptions, type FormatResult } from '@bblint/formatter';
export { hasHole as hasUnknownPart, type EvaluatedFile } from '@bblint/linter';
export { wordsOf, type BBFile, type BBNode, type BBStatement } from '@bblint/parser';
export { evaluate, lint, type EvaluateOptions, type LintOptions } from './api/files';
export { defineRule, type Rule, type RuleContext, type RuleDefinition } from './api/rules';
export type { LintMessage, LintResult } from './reporters/json';

export interface ParseOptions {
  /** Its ending tells the kind of file; the default is a recipe. The file is not read. */
  readonly path?: string;
  /** Without one, whatever some release accepts is accepted. */
  readonly release?: string;
}

/** Any text gives a tree: what BitBake would refuse is in its `errors`. */
export function parse(text: string, { path, release }: ParseOptions = {}): BBFile {
  return parseFor(text, { path, release: release === undefined ? undefined : releaseNamed(release) });
}
