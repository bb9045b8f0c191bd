-- Edits the open pom.xml as a user would, and writes what Neovim shows after each step to the file `seen`.
local pom = vim.api.nvim_get_current_buf()
local seen = {}

local function line(number)
  return vim.api.nvim_buf_get_lines(pom, number, number + 1, true)[1]
end

local function look(step, count)
  assert(vim.wait(30000, function() return #vim.diagnostic.get(pom) == count end), step .. ": timed out")
  local found = vim.diagnostic.get(pom)[1]
  local shown = found and found.code .. " at " .. line(found.lnum):sub(found.col + 1, found.end_col)
  table.insert(seen, step .. ": " .. (shown or "clean"))
end

local ok, failure = pcall(function()
  look("opened", 1)
  vim.cmd([[2s/<dependency>/&<version>1<\/version>/]])
  look("fixed", 0)
  vim.cmd([[2s/<version>1<\/version>//]])
  look("broken again", 1)

  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  look("quick fix", 0)
  table.insert(seen, line(1))

  vim.cmd("split .xmlspec.yaml")
  vim.api.nvim_buf_set_lines(0, -1, -1, true, { "  - id: no-project", "    forbid: /project" })
  look("rules edited", 1)
end)
if not ok then table.insert(seen, failure) end
vim.fn.writefile(seen, "seen")
vim.cmd("qall!")
