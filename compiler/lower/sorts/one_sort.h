#pragma once

#include "rules/signature.h"

namespace trsc::lower::sorts {

/// Matching modulo axioms goes by sorts. For as long as this lives, a signature without
/// declarations has one sort, which all its symbols take and give.
class OneSort {
 public:
  explicit OneSort(rules::Signature& signature)
      : signature_(signature), is_needed_(!signature.sorted && signature.sorts.empty()) {
    if (!is_needed_) return;
    signature.sorts.push_back({"Term"});
    for (rules::Symbol& symbol : signature.symbols)
      symbol.profiles = {{std::vector<rules::SortId>(symbol.arity)}};
  }
  OneSort(const OneSort&) = delete;
  OneSort& operator=(const OneSort&) = delete;
  ~OneSort() {
    if (!is_needed_) return;
    signature_.sorts.clear();
    for (rules::Symbol& symbol : signature_.symbols) symbol.profiles.clear();
  }

 private:
  rules::Signature& signature_;
  bool is_needed_;
};

}  // namespace trsc::lower::sorts
