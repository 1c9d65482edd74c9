import { fileKindOf, Lines, parse, type BBFile } from '@bblint/parser';
import type { Parser, ParserOptions, Plugin, Printer, SupportOptions } from 'prettier';
import { builders, utils } from 'prettier/doc';
import { renderProven, syntaxRefusal, type FormatRefusal } from './format';
import { DEFAULT_PRINT_WIDTH, styleOf, type FormatOptions } from './options';
import { printFile } from './print-file';
import type { Doc } from './text';

/** What the plugin needs to know about the files round the one that it formats. */
export interface PluginHost {
  /** A `.conf` or `.inc` file may be payload, which is never changed. */
  isMetadata(path: string): boolean;
  /** The options that hold where Prettier's configuration sets none. */
  optionsFor(path: string): FormatOptions;
}

type Options = ParserOptions<BBFile> & FormatOptions;

const LANGUAGE = 'bitbake';

// None has a default, so that an option which is not set can be told from one that is.
const OPTIONS: SupportOptions = {
  exact: { category: 'BitBake', type: 'boolean', description: 'Change no value and no function body.' },
  wrapLists: { category: 'BitBake', type: 'boolean', description: 'Wrap lists that are longer than printWidth.' },
  shellIndent: {
    category: 'BitBake',
    type: 'choice',
    description: 'How to indent shell functions.',
    choices: [
      { value: 'keep', description: 'As written.' },
      { value: 'tabs', description: 'A tab for each level.' },
      { value: 'spaces', description: 'Four spaces for each level.' },
    ],
  },
  pythonIndent: {
    category: 'BitBake',
    type: 'choice',
    description: 'How to indent Python functions.',
    choices: [
      { value: 'keep', description: 'As written.' },
      { value: 'spaces', description: 'Spaces for tabs.' },
    ],
  },
};

/** Prettier shows an error that has a `loc` with a code frame and no stack. */
function refuse(source: string, { message, offset }: Omit<FormatRefusal, 'cause'>): never {
  const start = new Lines(source).position(offset);
  throw Object.assign(new SyntaxError(`${message} (${start.line}:${start.column})`), { loc: { start } });
}

function mergeOptions(own: Options, base: FormatOptions): FormatOptions {
  return {
    ...base,
    exact: own.exact ?? base.exact,
    shellIndent: own.shellIndent ?? base.shellIndent,
    pythonIndent: own.pythonIndent ?? base.pythonIndent,
    wrapLists: own.wrapLists ?? base.wrapLists,
    printWidth: own.printWidth === DEFAULT_PRINT_WIDTH ? base.printWidth : own.printWidth,
  };
}

function print(file: BBFile, options: Options, host: PluginHost): Doc {
  const { originalText: source } = options;
  const path = options.filepath as string | undefined;
  // Prettier has decoded the file by now, and would write this character where a byte was not UTF-8.
  const undecoded = source.search(/[\0\ufffd]/);
  if (undecoded >= 0) refuse(source, { message: 'the file is not UTF-8 text', offset: undecoded });
  if (path !== undefined && fileKindOf(path) && !host.isMetadata(path)) return utils.replaceEndOfLine(source);

  const broken = syntaxRefusal(file);
  if (broken) refuse(source, broken);
  const style = styleOf(mergeOptions(options, path === undefined ? {} : host.optionsFor(path)));
  const statements = printFile(file, style);
  const { refusal } = renderProven(statements, { file, source, path }, style);
  if (refusal) refuse(source, refusal);
  // Prettier must lay the document out at the width at which it was proven.
  options.printWidth = style.printWidth;
  return statements.map(({ doc, ended }) => [utils.replaceEndOfLine(doc), ended ? builders.literalline : '']);
}

export function createPrettierPlugin(host: PluginHost): Plugin<BBFile> {
  const parser: Parser<BBFile> = {
    astFormat: LANGUAGE,
    parse: (text, { filepath }) => parse(text, { path: filepath }),
    locStart: ({ range }) => range[0],
    locEnd: ({ range }) => range[1],
  };
  const printer: Printer<BBFile> = {
    print: ({ node }, options) => print(node, options, host),
    // The file is printed and proven as a whole, so Prettier has no nodes to visit.
    getVisitorKeys: () => [],
  };
  return {
    languages: [
      {
        name: 'BitBake',
        parsers: [LANGUAGE],
        // Left unclaimed, an .inc file would be taken for HTML, whatever `isSupported` says.
        extensions: ['.bb', '.bbappend', '.bbclass', '.inc'],
        vscodeLanguageIds: [LANGUAGE],
        isSupported: ({ filepath }) => fileKindOf(filepath) !== undefined && host.isMetadata(filepath),
      },
    ],
    parsers: { [LANGUAGE]: parser },
    printers: { [LANGUAGE]: printer },
    options: OPTIONS,
    defaultOptions: { endOfLine: 'auto' },
  };
}
