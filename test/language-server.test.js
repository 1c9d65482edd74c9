import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { measureLanguageServer } from '../benchmark/language-server.js';
import { installed, scratch } from './installed.js';

const { bin } = await installed();

const framed = (message) => {
  const body = JSON.stringify({ jsonrpc: '2.0', ...message });
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
};

test.each([
  ['after a shutdown', [{ id: 2, method: 'shutdown' }, { method: 'exit' }], 0],
  ['without one', [{ method: 'exit' }], 1],
  ['when its input ends', [], 1],
])('the server exits %s', async (_, messages, status) => {
  const server = spawn(bin, ['lsp', '--stdio'], { cwd: scratch() });
  server.stdin.write(framed({ id: 1, method: 'initialize', params: { processId: process.pid, capabilities: {} } }));
  expect(String(await once(server.stdout, 'data'))).toMatch(/^Content-Length: /);
  if (messages.length > 0) server.stdin.write(messages.map(framed).join(''));
  else server.stdin.end();
  expect(await once(server, 'exit')).toEqual([status, null]);
});

test('every keystroke of the benchmark is answered', async () => {
  const recipe = join(scratch({ 'conf/layer.conf': '', 'conf/bitbake.conf': '', 'a_1.bb': 'A = "a"' }), 'a_1.bb');
  const { residentMb } = await measureLanguageServer([bin], recipe, { edits: 300 });
  expect(residentMb).toHaveLength(10);
});
