# Between Ruby values and jsonassay's typed JSON. Put in the types that your library uses.
# Ruby's json carries the typed JSON, so text with a lone surrogate may be refused or changed.
require "json"

module TypedJson
  # % if bytes
  Bytes = Struct.new(:bytes)
  # % endif
  # % if link
  Link = Struct.new(:cid)
  # % endif
  # % if binary16 or (number and exact)
  Numeral = Struct.new(:kind, :text) # A number that no Float holds, and its name in typed JSON.
  # % endif
  NOT_FINITE = { "NaN" => Float::NAN, "Infinity" => Float::INFINITY, "-Infinity" => -Float::INFINITY }
  MAX_DEPTH = 3000

  def self.write(value) = JSON.generate(to_typed(value), max_nesting: MAX_DEPTH)

  def self.read(input) = from_typed(JSON.parse(input, max_nesting: MAX_DEPTH))

  def self.to_typed(value)
    case value
    in nil | true | false | String then value
    in Array then value.map { |item| to_typed(item) }
    in Hash then { map: value.map { |key, member| [key, to_typed(member)] } }
    in Integer then { int: value.to_s }
    in Float then { float: value.to_s }
    # % if bytes
    in Bytes then { bytes: value.bytes.unpack1("H*") }
    # % endif
    # % if link
    in Link then { link: value.cid.unpack1("H*") }
    # % endif
    # % if binary16 or (number and exact)
    in Numeral then { value.kind => value.text }
    # % endif
    end
  end

  def self.from_typed(typed)
    return typed.map { |item| from_typed(item) } if typed.is_a?(Array)
    return typed unless typed.is_a?(Hash)

    kind, payload = typed.first
    case kind
    when "map" then payload.to_h { |key, member| [key, from_typed(member)] }
    when "int" then Integer(payload, 10)
    # % if bytes
    when "bytes" then Bytes.new([payload].pack("H*"))
    # % endif
    # % if link
    when "link" then Link.new([payload].pack("H*"))
    # % endif
    # % if binary16 or (number and exact)
    when "float" then NOT_FINITE[payload] || Float(payload)
    else Numeral.new(kind, payload)
    # % else
    else NOT_FINITE[payload] || Float(payload)
    # % endif
    end
  end
end
