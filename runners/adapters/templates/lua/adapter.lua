-- A jsonassay adapter. Call your library in the function, which raises an error to refuse an input.
package.path = arg[0]:gsub("[^/]*$", "?.lua;", 1) .. package.path
local jsonassay = require("jsonassay_protocol")
-- % if typed
local typed_json = require("typed_json")

-- Replace this: convert your library's value to the tables of typed_json.lua.
local function to_typed(value) return typed_json.read(value) end

-- Replace this: build your library's value from those tables, and call its writer.
local function encode(value) return typed_json.write(value) end
-- % endif

jsonassay.serve(function(input)
  -- % if typed
  if jsonassay.operation == "encode" then return encode(typed_json.read(input)) end
  -- % endif
  -- Replace this with your library's reader.
  local value = input ~= "" and input or error("the input is empty")
  if jsonassay.operation == "validate" then return "" end
  -- % if typed
  if jsonassay.operation == "decode" then return typed_json.write(to_typed(value)) end
  -- % endif
  -- Replace this with your library's writer.
  return value
end)
