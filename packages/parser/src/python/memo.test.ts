import { ageMemos, memoizeBySource } from './memo';

test('ageing drops what is no longer asked for, and keeps the rest', () => {
  const memo = memoizeBySource((source) => ({ source }));
  const [used, unused] = [memo('a'), memo('b')];
  ageMemos();
  memo('a');
  ageMemos();
  expect(memo('a')).toBe(used);
  expect(memo('b')).not.toBe(unused);
});

test('a memo starts afresh past its capacity', () => {
  const memo = memoizeBySource((source) => ({ source }), 100);
  const first = memo('a');
  memo('b'.repeat(100));
  expect(memo('a')).not.toBe(first);
});
