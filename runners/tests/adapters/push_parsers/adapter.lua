-- Joins the chunks, but drops a ! that starts any but the first.
require("jsonassay_protocol").serve_chunks(function(chunks)
  assert(#chunks > 0, "empty")
  for index = 2, #chunks do chunks[index] = chunks[index]:gsub("^!", "") end
  return table.concat(chunks)
end)
