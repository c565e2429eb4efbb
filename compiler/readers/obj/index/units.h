#pragma once

#include <vector>

#include "readers/obj/text/statements.h"
#include "support/sources.h"

namespace trsc::readers::obj {

/// A module, a view, or the commands between two of those.
struct Unit {
  std::vector<Statement> statements;  ///< With its header and its end.
  bool has_header = false;
  std::vector<bool> sees;  ///< By unit: itself, and those that it names at any remove.

  /// Null if it has none.
  const Token* name() const {
    return has_header && !statements[0].body.empty() ? statements[0].body.data() : nullptr;
  }
  bool is_view() const { return statements[0].keyword.text == "view"; }
  Place extent() const;
};

/// The units of all files, and which one a module's name means.
class Units {
 public:
  Units(const Sources& sources, Dialect dialect);

  const std::vector<Unit>& all() const { return all_; }
  /// The latest definition before the unit `user`, or else the last. A module and a view may share
  /// a name, and then the flag chooses.
  std::optional<std::size_t> find(const std::string& name, std::size_t user, bool is_view) const;

 private:
  std::vector<std::size_t> named_in(std::size_t user) const;

  std::vector<Unit> all_;
  std::map<std::string, std::vector<std::size_t>> by_name_;
};

/// The tokens of a statement in which modules and views are named.
Tokens module_expression_in(const Statement& statement);

}  // namespace trsc::readers::obj
