-- Lua CJSON. By default it reads NaN, Infinity and hexadecimal numbers; strict refuses them.
package.path = arg[0]:gsub("[^/]*$", "?.lua;", 1) .. package.path
local jsonassay = require("jsonassay_protocol")
local cjson = require("cjson")

cjson.decode_invalid_numbers(os.getenv("JSONASSAY_MODE") ~= "strict")

jsonassay.serve(function(input)
  local value = cjson.decode(input)
  return jsonassay.operation == "validate" and "" or cjson.encode(value)
end)
