import { readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { CHECKOUT, describeWith, installed, run, scratch } from './installed.js';

const { bin } = await installed();

const [, SET_UP] = /```lua\n([^]*?)```/.exec(readFileSync(join(CHECKOUT, 'docs/editors.md'), 'utf8'));
const RECIPE = 'recipes-a/tool/tool_1.0.bb';

const HELPERS = `
result = {}
function wait_for(condition) assert(vim.wait(60000, condition, 10), 'timed out') end
function ask(method, line, character, more)
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = line, character = character } }
  local _, response = next(vim.lsp.buf_request_sync(0, method, vim.tbl_extend('force', params, more or {}), 60000))
  return response.result
end
function found(code)
  return vim.tbl_filter(function(one) return (one.code or one.user_data.lsp.code) == code end, vim.diagnostic.get(0))
end
wait_for(function() local client = vim.lsp.get_client_by_id(1); return client and client.initialized end)
`;

/** Opens a file with the documented set-up and runs Lua, which fills `result`. */
function neovim(files, name, lua) {
  const script = `local ok, problem = pcall(function() ${HELPERS}${lua} end)
vim.fn.writefile({ vim.fn.json_encode(ok and { result = result } or { problem = problem }) }, 'outcome.json')
vim.cmd('qall!')`;
  const cwd = scratch({ 'conf/layer.conf': '', 'init.lua': SET_UP, 'script.lua': script, ...files });
  const homes = ['CACHE', 'CONFIG', 'DATA', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, join(cwd, '.home')]);
  const env = { PATH: dirname(bin) + delimiter + process.env.PATH, ...Object.fromEntries(homes) };
  run('nvim', ['--headless', '-n', '-i', 'NONE', '-u', 'init.lua', name, '-c', 'luafile script.lua'], { cwd, env });
  const { result, problem } = JSON.parse(readFileSync(join(cwd, 'outcome.json'), 'utf8'));
  expect(problem).toBeUndefined();
  return { result, saved: readFileSync(join(cwd, name), 'utf8') };
}

describeWith('nvim', 'Neovim', () => {
  test.each([
    ['LF', '\n'],
    ['CRLF', '\r\n'],
  ])('formats on save, with %s', (_, eol) => {
    const text = ['SUMMARY="Grüße 😀"', '', '', '', 'B = "b"', 'A="a"', '', ''].join(eol);
    const { saved } = neovim({ [RECIPE]: text }, RECIPE, "vim.cmd('write')");
    expect(saved).toBe(['SUMMARY = "Grüße 😀"', '', 'B = "b"', 'A = "a"', ''].join(eol));
  });

  test.each([
    ['payload', 'recipes-a/tool/files/server.inc', 'PORT="80"\n'],
    ['a broken file', RECIPE, 'A="a"\nnonsense\n'],
  ])('saves %s as it is', (_, name, text) => {
    expect(neovim({ [name]: text }, name, "vim.cmd('write')").saved).toBe(text);
  });

  test('shows a fault in unsaved text, and fixes it', () => {
    const lua = `
vim.api.nvim_buf_set_lines(0, 1, 2, false, { '\\techo 😀; [ "$a" == b ] && echo' })
wait_for(function() return #found('bashism') == 1 end)
local fault = found('bashism')[1]
result.text = vim.fn.getline(fault.lnum + 1):sub(fault.col + 1, fault.end_col)
local at = { line = 1, character = 0 }
local actions = ask('textDocument/codeAction', 0, 0, { range = { start = at, ['end'] = at }, context = { diagnostics = {} } })
vim.lsp.util.apply_workspace_edit(actions[1].edit, 'utf-16')
wait_for(function() return #found('bashism') == 0 end)
result.line = vim.fn.getline(2)`;
    const { result } = neovim({ [RECIPE]: 'do_compile() {\n\t:\n}\n' }, RECIPE, lua);
    expect(result).toEqual({ text: '==', line: '\techo 😀; [ "$a" = b ] && echo' });
  });

  test('hovers and jumps', () => {
    const lua = `
result.hover = ask('textDocument/hover', 1, 7).contents.value
vim.lsp.util.jump_to_location(ask('textDocument/definition', 1, 7)[1], 'utf-16')
result.place = vim.fn.expand('%:t') .. ':' .. vim.fn.line('.')`;
    const files = { [RECIPE]: 'require tool.inc\nA = "${B}"\n', 'recipes-a/tool/tool.inc': '\nB = "shared"\n' };
    const { result } = neovim(files, RECIPE, lua);
    expect(result).toEqual({ hover: expect.stringContaining('B = "shared"'), place: 'tool.inc:2' });
  });
});
