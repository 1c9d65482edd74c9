import { WordIndex } from './word-index';

const index = new WordIndex('A_B = "${A}" XA A_B_c FILES:${PN}-dev FILES:${PN}-doc');

test.each([
  ['A_B', [0, 16]],
  ['A', [0, 9, 16]],
  ['B', []],
  ['FILES:${PN}-doc', [38]],
  ['FILES:${PN}-dbg', []],
])('%s stands at %j', (text, places) => {
  expect(index.placesOf(text)).toEqual(places);
});
