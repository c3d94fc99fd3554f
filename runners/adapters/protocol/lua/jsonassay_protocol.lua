-- jsonassay's protocols for an adapter in Lua.
-- The adapter runs as `adapter FILE`, as `adapter` reading standard input, or as `adapter --stream`.
local jsonassay = { operation = os.getenv("JSONASSAY_OP") or "roundtrip" }

local REJECTED, BAD_USAGE = 1, 2
local CRASHED = 134 -- As a shell reports abort(). Lua's own status, 1, would read as a rejection.

local function give_up(message, status)
  io.stderr:write("adapter: ", message, "\n")
  os.exit(status or BAD_USAGE)
end

local function attempt(handle, input)
  local accepted, payload = pcall(handle, input)
  if not accepted then return "reject", tostring(payload) end
  if type(payload) ~= "string" then give_up("the handler must return a string", CRASHED) end
  return "ok", payload
end

local function serve_stream(answer)
  for header in io.lines() do
    local size = tonumber(header:match("^%d+$") or "")
    if not size then give_up("a request must start with its byte count and a newline") end
    local input = size > 0 and io.read(size) or "" -- io.read(0) would wait for the next request.
    if #input ~= size then give_up("the input ended inside a request") end
    local word, payload = answer(input)
    io.write(word, " ", #payload, "\n", payload)
    io.flush() -- A reply held back would be lost in a crash, and the wrong case blamed.
  end
end

local function serve_once(answer, file, problem)
  local input = file and file:read("*a") or give_up("cannot read " .. (problem or "the input"))
  local word, payload = answer(input)
  if word == "ok" then return io.write(payload) end
  io.stderr:write(payload, "\n")
  os.exit(REJECTED)
end

local function run(answer)
  if #arg > 1 then give_up("usage: adapter [FILE | --stream]") end
  if #arg == 0 then return serve_once(answer, io.stdin) end
  if arg[1] == "--stream" then return serve_stream(answer) end
  return serve_once(answer, io.open(arg[1], "rb"))
end

local function cut(input, first, later)
  local chunks = { #input > 0 and input:sub(1, first) or nil }
  for start = first + 1, #input, later do chunks[#chunks + 1] = input:sub(start, start + later - 1) end
  return chunks
end

-- Answers each input with `handle`, which raises an error to refuse it.
function jsonassay.serve(handle)
  run(function(input) return attempt(handle, input) end)
end

-- Like serve, for a push parser: `handle` takes a list of strings. An answer that changes with the
-- chunks is a crash.
function jsonassay.serve_chunks(handle)
  run(function(input)
    local word, whole = attempt(handle, cut(input, #input, 1))
    local function compare(first, later)
      local split_word, split = attempt(handle, cut(input, first, later))
      if split_word == word and (word == "reject" or split == whole) then return end
      local problem = ("the answer changes when chunks hold %d, then %d bytes"):format(first, later)
      give_up(problem .. "\nwhole: " .. word .. " " .. whole:sub(1, 200)
        .. "\nsplit: " .. split_word .. " " .. split:sub(1, 200), CRASHED)
    end
    for first = 1, #input <= 64 and #input - 1 or 0 do compare(first, #input) end
    -- A parser may read an unfinished token again for each chunk, so their number is bounded.
    for _, step in ipairs({ 1, 2, 3, 7, 61, 4093 }) do
      if step < #input and #input <= 1024 * step then compare(step, step) end
    end
    return word, whole
  end)
end

return jsonassay
