vim.lsp.config('tunelens', {
  cmd = { 'tunelens', 'lsp', '--stdio' },
  filetypes = { 'stune', 'mtune', 'autotune', 'dtune' },
  settings = { tunelens = { dialect = 'auto' } },
})
vim.lsp.enable('tunelens')
