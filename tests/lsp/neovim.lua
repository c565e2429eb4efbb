-- A session in Neovim, with the keys that a user would press. neovim_test.cpp makes the files.

local function press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), 'xt', false)
end

local function await(what, expected, observe)
  if not vim.wait(20000, function() return vim.deep_equal(observe(), expected) end, 10) then
    error(('%s: expected %s, found %s'):format(what, vim.inspect(expected), vim.inspect(observe())))
  end
end

local function answers()
  local namespace = vim.api.nvim_get_namespaces().trsc_answers
  return vim.tbl_map(function(mark) return vim.trim(mark[4].virt_text[1][1]) end,
                     vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true }))
end

local function underlined()
  return vim.tbl_map(function(each) return vim.fn.getline(each.lnum + 1):sub(each.col + 1, each.end_col) end,
                     vim.diagnostic.get(0))
end

local function where()
  return { vim.fn.expand('%:t'), vim.fn.line('.'), vim.fn.expand('<cword>') }
end

local function colour_of(pattern)
  local line, column = unpack(vim.fn.searchpos(pattern, 'cnw'))
  return vim.fn.synIDattr(vim.fn.synID(line, column, 1), 'name')
end

local function session()
  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.ui.input = function(_, confirm) confirm('add') end
  require('trsc').setup({ cmd = { vim.env.TRSC, 'lsp' } })

  vim.cmd('edit main.trs')
  await('opening', { '= s(s(z))' }, answers)
  await('highlighting', { 'trsHeader', 'trsString', 'trsVariable', 'trsSection' },
        function() return vim.tbl_map(colour_of, { 'imports', '"', 'Number', 'eval' }) end)

  press('2G$bcwNubmer<Esc>')
  await('breaking', { 'Nubmer' }, underlined)
  await('a broken file', {}, answers)

  press('gra')
  await('fixing', {}, underlined)
  await('the mended file', { '= s(s(z))' }, answers)

  press('0fpgd')
  await('jumping', { 'Naturals.trs', 2, 'plus' }, where)

  await('attaching', true, function() return vim.fn.maparg('grn', 'n') ~= '' end)
  press('$cwz<Esc>')
  vim.cmd('buffer main.trs')
  await('an unsaved import', { '= s(z)' }, answers)
  vim.cmd('buffer Naturals.trs')
  press('u2G0grn')
  await('renaming', { 'Naturals.trs', 2, 'add' }, where)
  vim.cmd('buffer main.trs')
  await('the renamed files', { '= s(s(z))' }, answers)
  vim.cmd('wall')
end

local is_done, failure = pcall(session)
io.stderr:write(is_done and '' or tostring(failure))
vim.cmd(is_done and 'qall!' or 'cquit')
