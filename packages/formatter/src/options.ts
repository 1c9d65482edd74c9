export interface FormatOptions {
  /** Leaves every value and body as BitBake sees it, so that no task signature changes. Overrules the other options. */
  readonly exact?: boolean | undefined;
  /** Indents shell functions by their structure, with a tab or four spaces for each level. */
  readonly shellIndent?: 'keep' | 'tabs' | 'spaces' | undefined;
  /** Turns the tabs that indent Python code into spaces. */
  readonly pythonIndent?: 'keep' | 'spaces' | undefined;
  /** Breaks each line of a list that is longer than `printWidth` into one item a line. */
  readonly wrapLists?: boolean | undefined;
  readonly printWidth?: number | undefined;
  /** Your own variables that are lists, separated by whitespace. */
  readonly lists?: readonly string[] | undefined;
}

export type Style = { readonly [Name in keyof FormatOptions]-?: NonNullable<FormatOptions[Name]> };

export const DEFAULT_PRINT_WIDTH = 80;

export function styleOf(options: FormatOptions): Style {
  const { exact = false, printWidth = DEFAULT_PRINT_WIDTH, lists = [] } = options;
  const { shellIndent = 'keep', pythonIndent = 'keep', wrapLists = false } = exact ? {} : options;
  return { exact, shellIndent, pythonIndent, wrapLists, printWidth, lists };
}
