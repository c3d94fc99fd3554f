# Joins the chunks, but drops a ! that starts any but the first.
require_relative "jsonassay_protocol"

Jsonassay.serve_chunks(IndexError) do |chunks|
  chunks.fetch(0) + chunks.drop(1).map { |chunk| chunk.delete_prefix("!") }.join
end
