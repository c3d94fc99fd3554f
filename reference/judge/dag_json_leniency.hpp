// Tells the bad links and bytes that a lenient decoder would take from those with no meaning.
#pragma once

#include "formats/dag_json.hpp"

namespace jsonassay {

// As read_dag_json, with the milder reason where one applies.
Value read_and_classify_dag_json(std::string_view bytes, const Options& options, Notes& notes);

// The document with each link that is not a CID, but plainly names one, spelled as that CID.
std::string mend_links(std::string_view document);

}  // namespace jsonassay
