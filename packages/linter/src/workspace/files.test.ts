import { join } from 'node:path';
import { memoryFileSystem, pathIn } from './file-system';
import { Files } from './files';

test.each([
  ['/a', 'b/c.inc'],
  ['/', 'b'],
  ['/a/', 'b/'],
  ['/a/b', '../c'],
  ['/a/.', './b//c/..'],
  ['/a', '.hidden'],
])('pathIn joins %s and %s as Node does', (folder, name) => {
  expect(pathIn(folder, name)).toBe(join(folder, name));
});

test('a listed folder answers for its entries, without a question to the system', () => {
  const system = memoryFileSystem({ '/a/b.bb': '', '/a/c/d.bb': '' });
  const asked = [];
  const files = new Files({ ...system, kind: (path) => (asked.push(path), system.kind(path)) });
  files.list('/a');
  const kinds = ['/a/b.bb', '/a/c', '/a/e', '/a/c/d.bb'].map((path) => files.kind(path));
  expect(kinds).toEqual(['file', 'directory', undefined, 'file']);
  expect(asked).toEqual(['/a/c/d.bb']);
});
