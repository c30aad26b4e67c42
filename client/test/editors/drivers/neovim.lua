-- Prints what Neovim makes of the files on its command line, then quits.
Driver = {}

function Driver.types()
  for _, path in ipairs(vim.fn.argv()) do
    vim.cmd('edit ' .. vim.fn.fnameescape(path))
    io.write(vim.bo.filetype, '\n')
  end
  vim.cmd('qall!')
end

local function await_findings()
  vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end, 50)
end

local function ask(method, params)
  params.textDocument = vim.lsp.util.make_text_document_params()
  local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 60000))
  return answer.result
end

local function report()
  -- The server answers in turn, so what it had to publish has come by then.
  ask('foldingRange', {})
  vim.wait(0)
  for _, found in ipairs(vim.diagnostic.get(0)) do
    io.write(found.lnum + 1, ': ', found.message, '\n')
  end
  vim.cmd('qall!')
end

function Driver.diagnostics()
  await_findings()
  report()
end

function Driver.fixall()
  await_findings()
  local context = { diagnostics = {}, only = { 'source.fixAll' } }
  local actions = ask('codeAction', { range = vim.lsp.util.make_range_params(0, 'utf-16').range, context = context })
  vim.lsp.util.apply_workspace_edit(actions[1].edit, 'utf-16')
  vim.cmd('silent write')
  report()
end

function Driver.unix()
  await_findings()
  vim.cmd('set ff=unix | silent write')
  report()
end

-- Completion answers later, so this types into Neovim's own main loop and returns.
function Driver.complete()
  await_findings()
  vim.api.nvim_create_autocmd('TextChangedI', {
    callback = function()
      local line = vim.api.nvim_get_current_line()
      if line:match('\t$') then vim.api.nvim_input('49152') end
      if line:match('49152$') then
        io.write(line, '\n')
        vim.cmd('qall!')
      end
    end,
  })
  vim.api.nvim_input('oDEDIC<C-x><C-o>')
end
