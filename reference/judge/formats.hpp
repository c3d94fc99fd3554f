// The formats that can be scored. Each is defined in its own *_rulings.cpp.
#pragma once

#include "judge/rulings.hpp"

namespace jsonassay {

Format json_format();
Format canonical_json_format();
Format jcs_format();
Format matrix_json_format();
Format olpc_json_format();
Format dag_json_format();
Format memodb_json_format();
Format json_b_format();
Format json_c_format();
Format json_d_format();

}  // namespace jsonassay
