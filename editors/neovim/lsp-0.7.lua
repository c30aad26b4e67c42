local client
vim.api.nvim_create_autocmd('FileType', {
  pattern = { 'stune', 'mtune', 'autotune', 'dtune', 'sh' },
  callback = function(event)
    client = client or vim.lsp.start_client({
      name = 'tunelens',
      cmd = { 'tunelens', 'lsp', '--stdio' },
      settings = { tunelens = { dialect = 'auto' } },
      on_exit = function() client = nil end,
    })
    if client then vim.lsp.buf_attach_client(event.buf, client) end
    vim.keymap.set('n', 'gra', vim.lsp.buf.code_action, { buffer = event.buf })
    if event.match == 'sh' then return end
    vim.bo[event.buf].omnifunc = 'v:lua.vim.lsp.omnifunc'
    vim.keymap.set('n', 'K', vim.lsp.buf.hover, { buffer = event.buf })
    if vim.lsp.inlay_hint then vim.lsp.inlay_hint.enable(true, { bufnr = event.buf }) end
    vim.api.nvim_create_autocmd('DiagnosticChanged', {
      buffer = event.buf,
      callback = function() vim.api.nvim_buf_call(event.buf, vim.lsp.codelens.refresh) end,
    })
  end,
})
