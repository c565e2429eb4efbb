-- Starts `trsc lsp` for the formats that trsc reads, in Neovim 0.7 or later:
--
--     require('trsc').setup()
local M = {}

local defaults = {
  cmd = { 'trsc', 'lsp' },
  filetypes = { 'trs', 'maude', 'mcrl2', 'rec', 'ari' },
  keys = true,
  answers = true,
}

local answers = vim.api.nvim_create_namespace('trsc_answers')

-- Neovim 0.7 has no inlay hints, so each is drawn at the end of its line.
local function draw_answers(buffer, hints)
  vim.api.nvim_buf_clear_namespace(buffer, answers, 0, -1)
  local chunks = {}
  for _, hint in ipairs(hints) do
    local line = hint.position.line
    chunks[line] = chunks[line] or {}
    table.insert(chunks[line], { ' ' .. hint.label .. ' ', 'TrscAnswer' })
  end
  for line, text in pairs(chunks) do
    if line < vim.api.nvim_buf_line_count(buffer) then
      vim.api.nvim_buf_set_extmark(buffer, answers, line, 0, { virt_text = text })
    end
  end
end

local is_asking = {}

-- The server responds once the answers of the newest text are there.
local function ask_for_answers(client, uri)
  local buffer = vim.uri_to_bufnr(uri)
  if is_asking[buffer] == client.id or not vim.lsp.buf_is_attached(buffer, client.id) then return end
  is_asking[buffer] = client.id
  local all = { start = { line = 0, character = 0 }, ['end'] = { line = 2 ^ 31 - 1, character = 0 } }
  local arguments = { 'textDocument/inlayHint', { textDocument = { uri = uri }, range = all }, function(_, hints)
    is_asking[buffer] = nil
    if vim.api.nvim_buf_is_loaded(buffer) then draw_answers(buffer, hints or {}) end
  end, buffer }
  if vim.fn.has('nvim-0.11') == 1 then table.insert(arguments, 1, client) end
  client.request(unpack(arguments))
end

local function map_keys(buffer)
  local lsp = vim.lsp.buf
  for key, action in pairs({
    K = lsp.hover,
    gd = lsp.definition,
    gD = lsp.declaration,
    gO = lsp.document_symbol,
    gra = lsp.code_action,
    grf = lsp.format or lsp.formatting,
    gri = lsp.implementation,
    grn = lsp.rename,
    grr = lsp.references,
  }) do
    vim.keymap.set('n', key, function() action() end, { buffer = buffer })
  end
end

-- The checkout that holds the file, or else its folder.
local function root_of(buffer)
  local folder = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ':p:h')
  local above = folder
  while vim.fn.getftype(above .. '/.git') == '' do
    if above == vim.fn.fnamemodify(above, ':h') then return folder end
    above = vim.fn.fnamemodify(above, ':h')
  end
  return above
end

local function start_client(options, root)
  local config = {
    name = 'trsc',
    cmd = options.cmd,
    root_dir = root,
    flags = { debounce_text_changes = 20 },
    handlers = {
      ['textDocument/publishDiagnostics'] = function(failure, result, context, ...)
        vim.lsp.diagnostic.on_publish_diagnostics(failure, result, context, ...)
        local client = vim.lsp.get_client_by_id(context.client_id)
        if options.answers and client then ask_for_answers(client, result.uri) end
      end,
    },
    on_attach = function(client, buffer)
      vim.diagnostic.config({ update_in_insert = true }, vim.lsp.diagnostic.get_namespace(client.id))
      vim.bo[buffer].omnifunc = 'v:lua.vim.lsp.omnifunc'
      if options.keys then map_keys(buffer) end
      if options.on_attach then options.on_attach(client, buffer) end
    end,
  }
  if vim.fn.has('nvim-0.11') == 1 then return vim.lsp.start(config, { attach = false }) end
  return vim.lsp.start_client(config)
end

function M.setup(options)
  options = vim.tbl_extend('force', defaults, options or {})
  local clients = {} -- By root.
  vim.cmd('highlight default link TrscAnswer Comment')
  vim.api.nvim_create_autocmd('FileType', {
    group = vim.api.nvim_create_augroup('trsc', {}),
    pattern = options.filetypes,
    callback = function(event)
      if vim.bo[event.buf].buftype ~= '' or vim.api.nvim_buf_get_name(event.buf) == '' then return end
      if vim.fn.executable(options.cmd[1]) == 0 then
        return vim.notify(('trsc: there is no program %q'):format(options.cmd[1]), vim.log.levels.WARN)
      end
      local root = root_of(event.buf)
      if not (clients[root] and vim.lsp.get_client_by_id(clients[root])) then
        clients[root] = start_client(options, root)
      end
      if clients[root] then vim.lsp.buf_attach_client(event.buf, clients[root]) end
    end,
  })
end

return M
