-- Run by scripts/check-neovim in a copy of examples/bakery. It acts only through Neovim's own LSP client.
local function say(text)
  io.stdout:write(text .. "\n")
end

local function await(what, condition)
  assert(vim.wait(30000, condition, 20), "timed out: " .. what)
  say("ok: " .. what)
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), "\n")
end

local function diagnostic(rule)
  return vim.tbl_filter(function(it)
    return it.code == rule
  end, vim.diagnostic.get(0))[1]
end

local function run()
  vim.o.hidden = true
  local client = vim.lsp.start_client({
    name = "cadence-migrate",
    cmd = { "node", vim.env.SERVER, "lsp" },
    root_dir = vim.fn.getcwd(),
  })
  vim.cmd("edit scripts/count_stamps.cdc")
  vim.lsp.buf_attach_client(0, client)
  await("a diagnostic appears", function()
    return diagnostic("pub-priv") ~= nil
  end)

  vim.api.nvim_buf_set_text(0, 2, 0, 2, 0, { "/* 🥐é */ " })
  local column = #"/* 🥐é */ "
  await("it follows typing, after non-ASCII text", function()
    return diagnostic("pub-priv").col == column and diagnostic("pub-priv").end_col == column + #"pub"
  end)

  vim.ui.select = function(items, _, choose)
    choose(items[1], 1)
  end
  vim.api.nvim_win_set_cursor(0, { 3, column })
  vim.lsp.buf.code_action()
  await("its code action fixes the buffer", function()
    return text_of(0):find("/* 🥐é */ access(all) fun main(", 1, true) ~= nil and diagnostic("pub-priv") == nil
  end)

  vim.lsp.buf.execute_command({ command = "cadence-migrate.migrateWorkspaceUnsafe" })
  await("the workspace command edits a file that was not open", function()
    local contract = vim.fn.bufnr("contracts/Bakery.cdc")
    return contract > 0 and text_of(contract):find("access(ManageCard) fun redeem", 1, true) ~= nil
  end)
  vim.cmd("silent wall")
  await("no diagnostic is left", function()
    return #vim.diagnostic.get(0) == 0
  end)
end

local passed, failure = pcall(run)
if not passed then
  say(failure)
end
vim.cmd(passed and "qall!" or "cquit")
