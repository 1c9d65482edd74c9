import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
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

test("a plugin's rules run in the editor", async () => {
  const plugin = `const meta = { type: 'problem', docs: { description: 'None' }, messages: { no: 'not here' } };
const create = (context) => ({ BBAssignment: (node) => context.report({ node, messageId: 'no' }) });
export default { rules: { none: { name: 'none', meta, create } } };`;
  const cwd = scratch({ 'house.mjs': plugin });
  const server = spawn(bin, ['lsp', '--plugin', 'house.mjs'], { cwd });
  const textDocument = { uri: pathToFileURL(join(cwd, 'a_1.bb')).href, version: 1, text: 'A = "a"\n' };
  server.stdin.write(framed({ id: 1, method: 'initialize', params: { capabilities: {} } }));
  server.stdin.write(framed({ method: 'textDocument/didOpen', params: { textDocument } }));
  let output = '';
  for await (const chunk of server.stdout) {
    output += chunk;
    if (output.includes('publishDiagnostics')) server.stdin.end();
  }
  expect(output).toContain('"code":"house/none"');
});
