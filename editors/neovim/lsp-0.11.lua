vim.lsp.config('tunelens', {
  cmd = { 'tunelens', 'lsp', '--stdio' },
  filetypes = { 'stune', 'mtune', 'autotune', 'dtune', 'sh' },
  settings = { tunelens = { dialect = 'auto' } },
  on_attach = function(_, bufnr)
    if vim.bo[bufnr].filetype == 'sh' then return end
    vim.lsp.inlay_hint.enable(true, { bufnr = bufnr })
    if vim.lsp.codelens.enable then return vim.lsp.codelens.enable(true, { bufnr = bufnr }) end
    vim.api.nvim_create_autocmd('DiagnosticChanged', { -- Before 0.12
      buffer = bufnr,
      callback = function() vim.lsp.codelens.refresh({ bufnr = bufnr }) end,
    })
  end,
})
vim.lsp.enable('tunelens')
