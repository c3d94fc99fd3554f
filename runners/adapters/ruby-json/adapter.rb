# Ruby's json with its defaults.
require "json"
require_relative "jsonassay_protocol"

Jsonassay.serve(JSON::JSONError) do |input|
  value = JSON.parse(input.force_encoding(Encoding::UTF_8))
  Jsonassay::OPERATION == "validate" ? "" : JSON.generate(value)
end
