#pragma once

#include <string>

#include "readers/obj/obj_reader.h"

/// What the reader makes of a Maude text.
struct Reading {
  explicit Reading(const std::string& text,
                   trsc::readers::Input input = trsc::readers::Input::Maybe)
      : context{.sources = sources, .diagnostics = diagnostics, .input = input},
        file(sources.add("spec.maude", text)),
        specification(trsc::readers::read_obj(context, file)) {}

  std::string messages() const { return diagnostics.render(sources); }

  trsc::Sources sources;
  trsc::Diagnostics diagnostics;
  trsc::readers::Context context;
  std::uint32_t file;
  trsc::rules::Specification specification;
};
