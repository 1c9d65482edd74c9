import { isInEra, splitWords, type Era, type Release } from '@bblint/parser';

/** What OE-Core's classes add with `+=`, for when they are not at hand: the variable, the classes, and when. */
const ADDITIONS: readonly (readonly [string, string, Era])[] = [
  ['DEPENDS', 'cpan cpan_build gconf gtk-icon-cache kernel mime perlnative scons setuptools3', ['daisy']],
  ['DEPENDS', 'distutils3 setuptools', ['daisy', 'kirkstone']],
  ['DEPENDS', 'gnome', ['daisy', 'dunfell']],
  ['DEPENDS', 'devicetree mime-xdg', ['dunfell']],
  ['DEPENDS', 'python_flit_core python_poetry_core python_setuptools_build_meta setuptools3_legacy', ['kirkstone']],
  ['DEPENDS', 'python_hatchling python_maturin python_mesonpy python_pdm', ['scarthgap']],
  ['RDEPENDS:${PN}', 'cpan cpan_build', ['daisy']],
  ['RDEPENDS:${PN}', 'distutils3 setuptools setuptools3', ['daisy', 'gatesgarth']],
  ['RDEPENDS:${PN}-ptest', 'ptest ptest-gnome', ['dunfell']],
  ['RRECOMMENDS:${PN}-ptest', 'ptest ptest-gnome', ['dunfell']],
];

/** Whether one of OE-Core's classes adds to a variable at once, so that a later `=` discards the addition. */
export function classAddsTo(className: string, variable: string, release: Release): boolean {
  const name = variable.replace('_$', ':$');
  return ADDITIONS.some(
    ([to, classes, era]) => to === name && splitWords(classes).includes(className) && isInEra(release, era),
  );
}
