#pragma once

#include <optional>
#include <string>

#include "driver/large_stack.h"
#include "readers/formats.h"

// A text, read as the file of the given name.
struct Reading {
  explicit Reading(const std::string& text, const std::string& name = "a.trs") {
    trsc::readers::Context context{sources, diagnostics, {}};
    trsc::driver::on_large_stack([&] {
      specification = trsc::readers::read_file(context, sources.add(name, text));
      return 0;
    });
    messages = diagnostics.render(sources);
  }

  trsc::Sources sources;
  trsc::Diagnostics diagnostics;
  std::optional<trsc::rules::Specification> specification;
  std::string messages;
};
