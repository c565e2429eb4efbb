#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "support/place.h"

namespace trsc {

/// The edit that a message suggests, for an editor to apply.
struct Fix {
  enum class Form : std::uint8_t {
    Text,    ///< `text` takes the place of `written`, which may be empty.
    Name,    ///< The same for two names, either of which may stand between bars.
    Import,  ///< The file of `place` is to import the module `text`.
  };
  Form form = Form::Text;
  Place place;  ///< Where `written` starts.
  std::string written;
  std::string text;

  static Fix replace(Place place, std::string written, std::string text) {
    return {Form::Text, place, std::move(written), std::move(text)};
  }
  static Fix insert(Place place, std::string text) { return replace(place, {}, std::move(text)); }
  static Fix respell(Place place, std::string written, std::string name) {
    return {Form::Name, place, std::move(written), std::move(name)};
  }
  static Fix import(Place place, std::string module) {
    return {Form::Import, place, {}, std::move(module)};
  }
};

/// The end of a message, such as "; did you mean 'x'?", and the same as edits. Either may be empty.
struct Advice {
  std::string text;
  std::vector<Fix> fixes = {};
};

}  // namespace trsc
