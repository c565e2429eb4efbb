#pragma once

#include <gtest/gtest.h>

#include <string>

#include "../readers/reading.h"
#include "rules/print_term.h"

namespace trsc::lower {

using Pass = void (*)(rules::Specification&, Diagnostics&);

// The rules and eval terms after the pass, one a line. A hidden symbol gets a prime. With `only`,
// the lines that mention it.
inline std::string after(Pass pass, const std::string& before, const std::string& only = "",
                         const std::string& file = "a.trs") {
  Reading reading(before, file);
  EXPECT_TRUE(reading.specification) << reading.messages;
  if (!reading.specification) return "";
  rules::Specification& specification = *reading.specification;
  pass(specification, reading.diagnostics);
  const rules::TermPrinter printer(specification, [&](rules::SymbolId id) {
    const rules::Symbol& symbol = specification.signature.symbols[id];
    return symbol.name + (symbol.hidden ? "'" : "");
  });
  std::string text = "\n";
  const auto add = [&](const std::string& line) {
    if (line.find(only) != std::string::npos) text += line + '\n';
  };
  for (const rules::Rule& rule : specification.rules) add(printer.rule(rule));
  for (const TermId term : specification.evals) add("eval " + printer.term(term));
  EXPECT_NE(text, "\n") << "no line has " << only;
  return text;
}

}  // namespace trsc::lower
