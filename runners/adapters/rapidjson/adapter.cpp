// RapidJSON with its default flags: recursive, with no check of the encoding and normal precision.
#include <rapidjson/document.h>
#include <rapidjson/error/en.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include "jsonassay_protocol.h"

static jsonassay_reply handle(const char* input, size_t size) {
  rapidjson::Document document;
  if (document.Parse(input, size).HasParseError()) {
    return jsonassay_reject(rapidjson::GetParseError_En(document.GetParseError()));
  }
  if (jsonassay_operation_is("validate")) return jsonassay_accept("", 0);
  rapidjson::StringBuffer output;
  rapidjson::Writer<rapidjson::StringBuffer> writer(output);
  if (!document.Accept(writer)) return jsonassay_reject("the writer refused the value");
  return jsonassay_accept(output.GetString(), output.GetSize());
}

int main(int argc, char** argv) { return jsonassay_serve(argc, argv, handle); }
