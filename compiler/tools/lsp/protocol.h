#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>

/// The terms of the Language Server Protocol that all of the server shares.
namespace trsc::lsp {

/// Copying or printing one recurses, so what the client sends is only read in place.
using Json = nlohmann::json;

enum class ErrorCode : std::int32_t {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  InternalError = -32603,
  ServerNotInitialized = -32002,
  RequestCancelled = -32800,
  RequestFailed = -32803,
};

/// Ends a request, and is its response.
struct RequestError : std::runtime_error {
  explicit RequestError(const std::string& message, ErrorCode which = ErrorCode::RequestFailed)
      : runtime_error(message), code(which) {}
  ErrorCode code;
};

/// Both count from 0, and a column is a UTF-16 unit.
struct Point {
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

inline Point point_of(const Json& position) {
  const auto number = [&](const char* key) {
    const Json& value = position.at(key);
    if (!value.is_number_unsigned())
      throw RequestError(std::string("'") + key + "' must be a natural number",
                         ErrorCode::InvalidParams);
    return static_cast<std::uint32_t>(
        std::min<std::uint64_t>(value.get<std::uint64_t>(), UINT32_MAX));
  };
  return {number("line"), number("character")};
}

inline Json json_of(Point point) { return {{"line", point.line}, {"character", point.column}}; }

inline const std::string& string_at(const Json& object, const char* key) {
  return object.at(key).get_ref<const std::string&>();
}

}  // namespace trsc::lsp
