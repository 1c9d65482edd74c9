/** Loads a module of the user's. The command's bundle cannot use `import()`, and gets the launcher's in place of this. */
export function importFile(url: string): Promise<unknown> {
  return import(url);
}
