-- What a user does in Neovim, and what they should then see. try-neovim.mjs runs it.
local function expect(what, holds)
  assert(vim.wait(30000, holds, 20), "failed: " .. what)
  io.write("ok: ", what, "\n")
end

local function has_text(text, buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false), "\n"):find(text, 1, true) ~= nil
end

local function marked(code)
  return vim.iter(vim.diagnostic.get(0)):find(function(each) return each.code == code end)
end

local function go_to(path, pattern)
  vim.cmd.buffer(vim.fn.bufadd(path))
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern) > 0, "no " .. pattern .. " in " .. path)
end

local function choose(title)
  vim.lsp.buf.code_action({ apply = true, filter = function(action) return vim.startswith(action.title, title) end })
end

local ORDER = "shop/v1/order.proto"
vim.o.hidden = true

go_to(ORDER, "Total")
expect("a finding is on its word", function()
  local finding = marked("FIELD_LOWER_SNAKE_CASE")
  return finding and vim.api.nvim_get_current_line():sub(finding.col + 1, finding.end_col) == "Total"
end)
choose("Rename to")
expect("its fix mends it", function() return has_text("Money total") and not marked("FIELD_LOWER_SNAKE_CASE") end)

go_to(ORDER, "Money")
expect("a type has its colour", function()
  local token = (vim.lsp.semantic_tokens.get_at_pos() or {})[1]
  return token and token.type == "struct"
end)
vim.lsp.buf.hover()
expect("hover shows the comment", function()
  local window = vim.b.lsp_floating_preview
  return window and has_text("An amount of cents.", vim.api.nvim_win_get_buf(window))
end)
vim.lsp.buf.definition()
expect("the definition opens", function() return vim.api.nvim_get_current_line() == "message Money {}" end)
vim.lsp.buf.references(nil, { on_list = function(list) vim.g.references = #list.items end })
expect("references are listed", function() return vim.g.references == 2 end)
vim.lsp.buf.rename("Price")
expect("a rename reaches the importer", function() return has_text("Price total", vim.fn.bufnr(ORDER)) end)

go_to(ORDER, "total")
vim.fn.append(".", "Duration   wait = 2;")
expect("an unsaved error is marked", function() return marked("unknown-name") end)
go_to(ORDER, "Duration")
choose("Use google.protobuf.Duration")
expect("its import is added", function() return has_text("duration.proto") and not marked("unknown-name") end)
vim.lsp.buf.format()
expect("the file is formatted", function() return has_text("\n  google.protobuf.Duration wait = 2;") end)

vim.fn.append(".", "  bool paid = ")
go_to(ORDER, "paid")
local params = vim.lsp.util.make_position_params(0, "utf-16")
params.position.character = #vim.api.nvim_get_current_line()
local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/completion", params, 30000))
expect("the next number is offered", function() return reply.result.items[1].label == "3" end)

go_to("buf.yaml", "v2")
vim.fn.append(".", "lnt: {}")
expect("a mistake in buf.yaml is marked", function() return marked("CONFIG") end)
