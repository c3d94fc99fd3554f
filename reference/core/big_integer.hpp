// Boost's integers, for the two files of core/ that need them.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <string>
#include <string_view>

namespace jsonassay {

using BigInteger = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                 boost::multiprecision::et_off>;

BigInteger power(unsigned base, std::size_t exponent);
BigInteger big_from_digits(std::string_view digits);
std::string big_to_digits(const BigInteger& value);

}  // namespace jsonassay
