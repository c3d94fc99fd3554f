-- jsonassay's typed JSON, for Lua 5.3 and later. Booleans and text are themselves. Any other value
-- is a table whose `kind` says what else it holds:
--   "null"
--   "list"   its elements
--   "map"    a list of a name and a value for each member
--   "int"    `text`, decimal digits of any length
--   "float"  `text`, a JSON number, NaN, Infinity or -Infinity
-- % if number
--   "number" `text`, a JSON number that is meant exactly
-- % endif
-- % if bytes
--   "bytes"  `bytes`
-- % endif
-- % if link
--   "link"   `bytes`, the binary CID
-- % endif
-- % if binary16
--   "binary16", "binary32", "binary128", "intel80", "decimal32", "decimal64", "decimal128": as "float"
-- % endif
local typed_json = {}

local SHORT_ESCAPES = { b = "\b", f = "\f", n = "\n", r = "\r", t = "\t" }

local function escape(character) return ("\\u%04x"):format(utf8.codepoint(character, 1, 1, true)) end

-- A lone surrogate has the three bytes of its code point. A pair in six bytes is the library's
-- mistake, which escapes would hide.
local function quote(text)
  text = text:gsub('[\0-\31"\\]', escape)
  if not text:find("\237[\160-\175].\237[\176-\191]") then
    text = text:gsub("\237[\160-\191][\128-\191]", escape)
  end
  return '"' .. text .. '"'
end

function typed_json.write(value)
  if type(value) == "boolean" then return tostring(value) end
  if type(value) == "string" then return quote(value) end
  if value.kind == "null" then return "null" end
  local function hex(byte) return ("%02x"):format(byte:byte()) end
  local payload = value.bytes and value.bytes:gsub(".", hex) or value.text
  if payload then return '{"' .. value.kind .. '":"' .. payload .. '"}' end
  local items = {}
  for index, item in ipairs(value) do items[index] = typed_json.write(item) end
  local list = "[" .. table.concat(items, ",") .. "]"
  return value.kind == "map" and '{"map":' .. list .. "}" or list
end

local function read_text(input, next)
  local parts = {}
  while true do
    local plain, mark, after = input:match('^([^"\\]*)(["\\])()', next)
    parts[#parts + 1] = assert(plain, "not typed JSON")
    if mark == '"' then return table.concat(parts), after end
    local high, low = input:match("^u([dD][89abAB]%x%x)\\u([dD][c-fC-F]%x%x)", after)
    local unit, letter = input:match("^u(%x%x%x%x)", after), input:sub(after, after)
    local code = high and 0x10000 + (tonumber(high, 16) & 0x3FF) * 0x400 + (tonumber(low, 16) & 0x3FF)
      or unit and tonumber(unit, 16)
    parts[#parts + 1] = code and utf8.char(code) or SHORT_ESCAPES[letter] or letter
    next = after + (high and 11 or unit and 5 or 1)
  end
end

local function unwrap(kind, payload)
  if kind == "map" then
    payload.kind = "map"
    return payload
  end
  if kind ~= "bytes" and kind ~= "link" then return { kind = kind, text = payload } end
  local bytes = payload:gsub("..", function(hex) return string.char(tonumber(hex, 16)) end)
  return { kind = kind, bytes = bytes }
end

-- jsonassay sends only well-formed typed JSON, so commas and colons need no reading.
local function read_value(input, start)
  local word, mark, next = input:match("^[%s,:]*(%a*)(.?)()", start)
  if word ~= "" then return word == "null" and { kind = "null" } or word == "true", next - #mark end
  if mark == '"' then return read_text(input, next) end
  assert(mark == "[" or mark == "{", "not typed JSON")
  local items = { kind = "list" }
  while not input:find("^%s*[]}]", next) do items[#items + 1], next = read_value(input, next) end
  return mark == "{" and unwrap(items[1], items[2]) or items, input:match("^%s*.()", next)
end

function typed_json.read(input) return (read_value(input, 1)) end

return typed_json
