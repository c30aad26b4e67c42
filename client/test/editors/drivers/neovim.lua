-- Prints what Neovim makes of the files on its command line, then quits.
Driver = {}

function Driver.types()
  for _, path in ipairs(vim.fn.argv()) do
    vim.cmd('edit ' .. vim.fn.fnameescape(path))
    io.write(vim.bo.filetype, '\n')
  end
  vim.cmd('qall!')
end

function Driver.diagnostics()
  vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end, 50)
  for _, found in ipairs(vim.diagnostic.get(0)) do
    io.write(found.lnum + 1, ': ', found.message, '\n')
  end
  vim.cmd('qall!')
end
