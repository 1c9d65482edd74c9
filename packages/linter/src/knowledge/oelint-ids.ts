/** The ids of oelint-adv that have a counterpart, with the rules that `# nooelint: id` therefore suppresses. */
export const OELINT_IDS: Readonly<Record<string, readonly string[]>> = {
  'oelint.bbclass.underscores': ['export-functions'],
  'oelint.exportfunction.dash': ['export-functions'],
  'oelint.file.includenotfound': ['include-vs-require'],
  'oelint.file.requireinclude': ['include-vs-require'],
  'oelint.file.requirenotfound': ['unresolved-file'],
  'oelint.task.addnotaskbody': ['task-without-function'],
  'oelint.vars.appendop': ['dead-default'],
  'oelint.vars.doublemodify': ['operator-combination'],
  'oelint.vars.inconspaces': ['append-spacing'],
  'oelint.vars.listappend': ['append-spacing'],
  'oelint.vars.mispell': ['misspelled-name'],
  'oelint.vars.overrideappend': ['override-order'],
  'oelint.vars.pkgspecific': ['package-suffix'],
  'oelint.vars.pnbpnusage': ['pn-in-uri'],
  'oelint.vars.pnusagediscouraged': ['pn-in-uri'],
  'oelint.vars.renamed': ['obsolete-name'],
  'oelint.vars.valuequoted': ['syntax-error'],
};

/** An id may end in a further part, as `oelint.vars.pkgspecific.RDEPENDS` does. */
export function counterpartsOf(id: string): readonly string[] {
  const known = [id, id.replace(/\.[^.]*$/, '')].find((name) => Object.hasOwn(OELINT_IDS, name));
  return (known === undefined ? undefined : OELINT_IDS[known]) ?? [];
}
