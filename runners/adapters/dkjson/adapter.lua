-- dkjson's own decoder, told to keep nulls. It stops after one value, and says where.
package.path = arg[0]:gsub("[^/]*$", "?.lua;", 1) .. package.path
local jsonassay = require("jsonassay_protocol")
local dkjson = require("dkjson")

jsonassay.serve(function(input)
  local value, rest, problem = dkjson.decode(input, 1, dkjson.null)
  if problem then error(problem, 0) end
  if input:find("[^ \t\r\n]", rest) then error("text follows the value", 0) end
  return jsonassay.operation == "validate" and "" or dkjson.encode(value)
end)
