import type { Era } from '@bblint/parser';

/** The parameters, where one with `?` may be left out and `**` takes any other keyword; and when they were so. */
export type Signature = readonly [parameters: string, era?: Era];

function table(entries: Record<string, string | readonly Signature[]>): ReadonlyMap<string, readonly Signature[]> {
  return new Map(Object.entries(entries).map(([name, entry]) => [name, typeof entry === 'string' ? [[entry]] : entry]));
}

/** The methods of the datastore that metadata calls. */
export const DATASTORE_METHODS = table({
  getVar: [
    ['var expand? noweakdefault?', ['daisy', 'jethro']],
    ['var expand noweakdefault? parsing?', ['krogoth', 'pyro']],
    ['var expand? noweakdefault? parsing?', ['jethro']],
  ],
  getVarFlag: [
    ['var flag expand? noweakdefault?', ['daisy', 'jethro']],
    ['var flag expand noweakdefault? parsing?', ['krogoth', 'pyro']],
    ['var flag expand? noweakdefault? parsing?', ['jethro', 'thud']],
    ['var flag expand? noweakdefault? parsing? retparser?', ['thud']],
  ],
  getVarFlags: 'var expand? internalflags?',
  setVar: 'var value **',
  setVarFlag: 'var flag value **',
  setVarFlags: 'var flags **',
  setVarFilter: [['var filter', ['whinlatter']]],
  appendVar: 'var value **',
  appendVarFlag: 'var flag value **',
  prependVar: 'var value **',
  prependVarFlag: 'var flag value **',
  delVar: 'var **',
  delVarFlag: 'var flag **',
  delVarFlags: 'var **',
  renameVar: 'key newkey **',
  initVar: 'var',
  expand: 's varname?',
  expandVarref: 'variable parents?',
  expandWithRefs: 's varname',
  createCopy: '',
  hasOverrides: 'var',
});

const CHOICE = 'variable checkvalues truevalue falsevalue d';

/** BitBake's functions that take the datastore. */
export const DATASTORE_FUNCTIONS = table({
  'bb.utils.contains': CHOICE,
  'bb.utils.contains_any': [[CHOICE, ['dizzy']]],
  'bb.utils.filter': [['variable checkvalues d', ['pyro']]],
  'bb.data.inherits_class': 'klass d',
  'bb.data.createCopy': 'source',
  'bb.data.expand': 's d varname?',
  'bb.data.update_data': [['d', ['daisy', 'mickledore']]],
  'bb.data.getVar': [['var d exp?', ['daisy', 'pyro']]],
  'bb.data.getVarFlag': [['var flag d', ['daisy', 'pyro']]],
  'bb.data.getVarFlags': [['var d', ['daisy', 'pyro']]],
  'bb.data.setVar': [['var value d', ['daisy', 'pyro']]],
  'bb.data.setVarFlag': [['var flag flagvalue d', ['daisy', 'pyro']]],
  'bb.data.setVarFlags': [['var flags d', ['daisy', 'pyro']]],
  'bb.data.appendVar': [['var value d', ['daisy', 'pyro']]],
  'bb.data.renameVar': [['key newkey d', ['daisy', 'pyro']]],
  'bb.data.delVar': [['var d', ['daisy', 'pyro']]],
  'bb.data.delVarFlag': [['var flag d', ['daisy', 'pyro']]],
  'bb.data.delVarFlags': [['var d', ['daisy', 'pyro']]],
  'oe.utils.conditional': 'variable checkvalue truevalue falsevalue d',
  'oe.utils.vartrue': 'var iftrue iffalse d',
});

/** Functions that OE-Core dropped, the first release without each, and the function that takes the same arguments. */
export const DROPPED_HELPERS = new Map<string, readonly [gone: Era, successor: string]>([
  ['oe.utils.contains', [['dizzy'], 'bb.utils.contains']],
  ['base_contains', [['sumo'], 'bb.utils.contains']],
  ['base_conditional', [['sumo'], 'oe.utils.conditional']],
  ['base_ifelse', [['sumo'], 'oe.utils.ifelse']],
  ['base_less_or_equal', [['sumo'], 'oe.utils.less_or_equal']],
  ['base_version_less_or_equal', [['sumo'], 'oe.utils.version_less_or_equal']],
  ['base_both_contain', [['sumo'], 'oe.utils.both_contain']],
  ['base_read_file', [['sumo'], 'oe.utils.read_file']],
  ['base_path_join', [['sumo'], 'oe.path.join']],
  ['base_path_relative', [['sumo'], 'oe.path.relative']],
  ['oe_filter', [['sumo'], 'oe.utils.str_filter']],
  ['oe_filter_out', [['sumo'], 'oe.utils.str_filter_out']],
]);
