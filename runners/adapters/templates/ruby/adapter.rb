# A jsonassay adapter. Call your library in the block.
require "json"
require_relative "jsonassay_protocol"
# % if typed
require_relative "typed_json"
# % endif

# List the errors by which your library refuses an input. Any other counts as a crash.
Jsonassay.serve(JSON::JSONError) do |input|
  input.force_encoding(Encoding::UTF_8)
  # Replace JSON.parse with your library's reader.
  # % if typed
  value = Jsonassay::OPERATION == "encode" ? TypedJson.read(input) : JSON.parse(input)
  next TypedJson.write(value) if Jsonassay::OPERATION == "decode"
  # % else
  value = JSON.parse(input)
  # % endif
  next "" if Jsonassay::OPERATION == "validate"

  # Replace this with your library's writer.
  JSON.generate(value)
end
