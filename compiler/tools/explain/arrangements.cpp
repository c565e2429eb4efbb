#include "tools/explain/arrangements.h"

#include <algorithm>

namespace trsc::explain {

bool try_arrangements(Workbench& bench, const Slice& elements, std::size_t count,
                      std::size_t& budget, const std::function<bool(const Slice&)>& attempt) {
  if (count == 0 || count >= elements.size()) return attempt(elements);
  std::vector<bool> is_chosen(elements.size());
  std::fill_n(is_chosen.begin(), count, true);
  do {
    // An arrangement takes time for each element.
    const std::size_t cost = 1 + elements.size() / 16;
    budget -= std::min(budget, cost);
    std::vector<Word> arranged;
    for (const bool first : {true, false}) {
      for (std::size_t i = 0; i < elements.size(); ++i) {
        if (is_chosen[i] == first) arranged.push_back(bench.at(elements, i));
      }
    }
    const std::size_t mark = bench.mark();
    if (attempt({bench.list(arranged), 0, arranged.size(), false, elements.operation})) return true;
    bench.release(mark);
  } while (budget > 0 && std::prev_permutation(is_chosen.begin(), is_chosen.end()));
  return false;
}

}  // namespace trsc::explain
