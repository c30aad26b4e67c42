local copy = '{,.current,.bak,.old,.orig,.new,.save,.[0-9]*}'
for filetype, pattern in pairs({
  stune = { 'stune' .. copy, '*.stune' },
  mtune = { '[Mm]tune' .. copy, '*.mtune', '*/mtune.d/*', '*/sysgen/mtune/*', '*/mtune/[^./]\\+' },
  autotune = { 'Autotune', '*/autotune.d/*' },
  dtune = { 'Dtune', '*/dtune.d/*' },
}) do
  vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
    pattern = pattern,
    callback = function()
      vim.bo.filetype = filetype
      vim.bo.autoindent = false
      vim.bo.commentstring = filetype == 'dtune' and '' or '* %s'
    end,
  })
end
vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
  pattern = { 'checkinstall', '{pre,post}{install,remove}' },
  command = 'setfiletype sh',
})
