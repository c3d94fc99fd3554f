// RapidJSON. Its default flags recurse, do not check the encoding, and read numbers to within a few
// units in the last place. Strict sets the flags that change all three.
#include <rapidjson/document.h>
#include <rapidjson/error/en.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include "jsonassay_protocol.h"

template <unsigned parse_flags>
static jsonassay_reply handle(const char* input, size_t size) {
  rapidjson::Document document;
  if (document.Parse<parse_flags>(input, size).HasParseError()) {
    return jsonassay_reject(rapidjson::GetParseError_En(document.GetParseError()));
  }
  if (jsonassay_operation_is("validate")) return jsonassay_accept("", 0);
  rapidjson::StringBuffer output;
  rapidjson::Writer<rapidjson::StringBuffer> writer(output);
  if (!document.Accept(writer)) return jsonassay_reject("the writer refused the value");
  return jsonassay_accept(output.GetString(), output.GetSize());
}

int main(int argc, char** argv) {
  constexpr unsigned strict = rapidjson::kParseIterativeFlag |
                              rapidjson::kParseValidateEncodingFlag |
                              rapidjson::kParseFullPrecisionFlag;
  return jsonassay_serve_exact(
      argc, argv,
      jsonassay_mode_is("strict") ? handle<strict> : handle<rapidjson::kParseDefaultFlags>);
}
