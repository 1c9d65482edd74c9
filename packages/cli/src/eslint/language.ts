import { causeOf } from '@bblint/linter';
import { VISITOR_KEYS } from '@bblint/parser';
import { didYouMean } from '../names';
import type { WorkspaceOptions } from '../session';
import { UsageError } from '../terminal';
import { openFile, type OpenFile } from './projects';
import { BitBakeSourceCode } from './source-code';

interface EslintFile {
  readonly path: string;
  readonly body: string;
  readonly bom: boolean;
}

const OPTIONS: readonly string[] = ['config', 'release', 'layers', 'buildDir', 'machine', 'distro'];

/** BitBake as an ESLint language. Syntax errors are findings of `syntax-error`, so only bad settings fail a parse. */
export const language = {
  fileType: 'text',
  lineStart: 1,
  columnStart: 1,
  nodeTypeKey: 'type',
  visitorKeys: VISITOR_KEYS,

  /** Options that are not near ours may be meant for JavaScript, in a part of the config that names no files. */
  validateLanguageOptions(options: Readonly<Record<string, unknown>>): void {
    for (const [name, value] of Object.entries(options)) {
      const hint = OPTIONS.includes(name) ? '' : didYouMean(name, OPTIONS);
      if (hint) throw new TypeError(`unknown language option "${name}"${hint}`);
      if (!OPTIONS.includes(name) || value === undefined) continue;
      const isList = Array.isArray(value) && value.every((item) => typeof item === 'string');
      if (name === 'layers' ? isList : typeof value === 'string') continue;
      throw new TypeError(
        `the language option ${name} must be ${name === 'layers' ? 'a list of strings' : 'a string'}`,
      );
    }
  },

  parse({ path, body, bom }: EslintFile, context: { readonly languageOptions: WorkspaceOptions }): object {
    try {
      const open = openFile(path, bom ? `\ufeff${body}` : body, context.languageOptions);
      return { ok: true, ast: open.source.tree, open };
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return { ok: false, errors: [{ message: causeOf(error), line: 1, column: 1 }] };
    }
  },

  createSourceCode: ({ body }: EslintFile, { open }: { readonly open: OpenFile }): BitBakeSourceCode =>
    new BitBakeSourceCode(body, open),
};
