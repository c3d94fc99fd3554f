#include <jsonassay/fuzz.hpp>

#include "round_trip.hpp"

JSONASSAY_FUZZ_TARGET("json", round_trip);
