import { hole, reasonIn, showHoles } from './unknown';

test('a hole keeps its reason, however many reasons there have been', () => {
  const reasons = Array.from({ length: 10_000 }, (_, number) => `needs Ü${number}`);
  const texts = reasons.map((reason) => `a ${hole(reason)}b`);
  expect(texts.map(reasonIn)).toEqual(reasons);
  expect(new Set(texts.map(showHoles))).toEqual(new Set(['a …b']));
});
