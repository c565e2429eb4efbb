// Matches a binary pattern by trying every way to see a term as an application, and rewrites by
// trying every match.
#include <algorithm>
#include <optional>
#include <utility>

#include "random/axioms.h"

namespace random_test {
namespace {

bool is_within(char lower, char upper) {
  const std::string chain = "PBESNLK";
  if (lower == 'A' || upper == 'A')
    return lower == upper || (lower == 'A' && is_within('E', upper));
  return chain.find(lower) <= chain.find(upper);
}

Axioms axioms_of(const AxiomModule& module, const std::string& name) {
  const auto found = module.axioms.find(name);
  return found == module.axioms.end() ? Axioms{} : found->second;
}

Terms flat_operands(const Axioms& axioms, const std::string& name, const Terms& operands) {
  Terms all;
  for (const Term& each : operands) {
    const Terms inner = axioms.assoc && each->name == name
                            ? flat_operands(axioms, name, each->arguments)
                            : Terms{each};
    all.insert(all.end(), inner.begin(), inner.end());
  }
  if (axioms.comm) std::ranges::sort(all, {}, [](const Term& each) { return text_of(each); });
  return all;
}

class NaiveModuloAxioms {
 public:
  struct NoAnswer {};

  explicit NaiveModuloAxioms(const AxiomModule& module) : module_(module) {}

  std::string answer(const Term& input) {
    fuel_ = 40000;
    const Term term = normal_form(input, 0);
    const char sort = least_sort(term);
    return (sort == 'K' ? "[L]" : std::string(1, sort)) + ": " + text_of(term);
  }

 private:
  using Bindings = std::map<std::string, Term>;
  using Matches = std::vector<Bindings>;
  struct Part {
    Terms before, inside, after;
  };

  // The one form of the terms that the axioms make equal to this application.
  Term join(const std::string& name, const Terms& operands) const {
    const Axioms axioms = axioms_of(module_, name);
    if (!module_.axioms.contains(name)) return call(name, operands);
    const Terms all = flat_operands(axioms, name, operands);
    Terms kept;
    for (std::size_t i = 0; i < all.size(); ++i) {
      const bool vanishes = (axioms.left_id && i + 1 < all.size()) || (axioms.right_id && i > 0);
      if (!vanishes || all[i]->name != "e") kept.push_back(all[i]);
    }
    if (kept.empty()) return call("e");
    return kept.size() == 1 || (axioms.idem && equal(kept[0], kept[1])) ? kept[0]
                                                                        : call(name, kept);
  }

  char declared_sort(const std::string& name, const std::string& sorts) const {
    char least = 'K';
    for (const Declaration& each : module_.declarations) {
      const auto fits = [&](std::size_t first) {
        for (std::size_t i = 0; i < sorts.size(); ++i) {
          if (!is_within(sorts[(first + i) % sorts.size()], each.arguments[i][0])) return false;
        }
        return true;
      };
      if (each.name == name && (fits(0) || (axioms_of(module_, name).comm && fits(1))) &&
          is_within(each.result[0], least)) {
        least = each.result[0];
      }
    }
    return least;
  }

  char least_sort(const Term& term) {
    const auto [entry, is_new] = sorts_.try_emplace(text_of(term), 'K');
    if (!is_new) return entry->second;
    std::string sorts;
    for (const Term& each : term->arguments) {
      if (sorts.size() == 2) sorts = declared_sort(term->name, sorts);
      sorts += least_sort(each);
    }
    char& least = entry->second = declared_sort(term->name, sorts);
    for (char before = 0; std::exchange(before, least) != least;) {
      for (const Rule& each : module_.memberships) {
        const char given = each.right->name[0];
        if (given == least || !is_within(given, least)) continue;
        for (const Bindings& bindings : match(each.left, term, {{}})) {
          const auto holds = [&](const Condition& test) {
            return equal(instance(test.left, bindings), instance(test.right, bindings)) !=
                   (test.relation == "=/=");
          };
          if (std::ranges::all_of(each.conditions, holds)) least = given;
        }
      }
    }
    return least;
  }

  // The runs of a chain's operands.
  std::vector<Part> parts_of(const Term& term) const {
    const Terms& all = term->arguments;
    const bool comm = axioms_of(module_, term->name).comm;
    std::vector<Part> parts;
    for (unsigned mask = 1; mask < 1U << all.size(); ++mask) {
      Part part;
      bool is_run = true;
      for (std::size_t i = 0; i < all.size(); ++i) {
        const bool is_inside = (mask >> i & 1U) != 0;
        is_run = is_run && !(is_inside && !part.after.empty());
        (is_inside                      ? part.inside
         : comm || !part.inside.empty() ? part.after
                                        : part.before)
            .push_back(all[i]);
      }
      if (is_run || comm) parts.push_back(part);
    }
    return parts;
  }

  std::vector<Terms> ways(const std::string& name, const Term& term) const {
    const Axioms axioms = axioms_of(module_, name);
    std::vector<Terms> found;
    if (term->name == name && axioms.assoc) {
      for (const Part& part : parts_of(term)) {
        if (!part.before.empty() || part.after.empty()) continue;
        const Term left = join(name, part.inside);
        const Term right = join(name, part.after);
        found.push_back({left, right});
        if (axioms.left_id == axioms.right_id) continue;
        found.push_back(axioms.left_id ? Terms{join(name, {left, call("e")}), right}
                                       : Terms{left, join(name, {call("e"), right})});
      }
    } else if (term->name == name) {
      found.push_back(term->arguments);
      if (axioms.comm) found.push_back({term->arguments[1], term->arguments[0]});
    }
    if (axioms.left_id) found.push_back({call("e"), term});
    if (axioms.right_id) found.push_back({term, call("e")});
    if (axioms.idem) found.push_back({term, term});
    return found;
  }

  // Every extension of one of `found` by which the pattern matches.
  Matches match(const Term& pattern, const Term& term, Matches found) {
    if (--fuel_ < 0 || term->arguments.size() > 7) throw NoAnswer{};
    Matches all;
    if (pattern->is_variable()) {
      if (!is_within(least_sort(term), pattern->name[0])) return {};
      for (Bindings& each : found) {
        if (equal(each.emplace(pattern->name, term).first->second, term)) all.push_back(each);
      }
      return all;
    }
    for (const Terms& way : ways(pattern->name, term)) {
      Matches left = found;
      for (std::size_t i = 0; i < way.size() && !left.empty(); ++i)
        left = match(pattern->arguments[i], way[i], left);
      all.insert(all.end(), left.begin(), left.end());
    }
    return all;
  }

  Term instance(const Term& term, const Bindings& bindings) const {
    return transformed(term, [&](const Term& each) {
      return each->is_variable() ? bindings.at(each->name) : join(each->name, each->arguments);
    });
  }

  Matches solutions(const Rule& equation, const Term& term, int depth) {
    Matches found = match(equation.left, term, {{}});
    for (const Condition& test : equation.conditions) {
      for (const Bindings& each : std::exchange(found, {})) {
        const Term right = normal_form(instance(test.right, each), depth);
        if (test.relation == ":=") {
          const Matches more = match(test.left, right, {each});
          found.insert(found.end(), more.begin(), more.end());
        } else if (equal(normal_form(instance(test.left, each), depth), right) ==
                   (test.relation == "=")) {
          found.push_back(each);
        }
      }
    }
    return found;
  }

  Term normal_form(const Term& written, int depth) {
    const std::string key = text_of(written);
    if (const auto known = normal_forms_.find(key); known != normal_forms_.end())
      return known->second;
    if (++depth > 14 || --fuel_ < 0 || written->size > 60) throw NoAnswer{};
    const std::string& name = written->name;
    Terms operands = flat_operands(axioms_of(module_, name), name, written->arguments);
    for (Term& each : operands) each = normal_form(each, depth);
    return normal_forms_[key] = rewrite(join(name, operands), depth);
  }

  Term rewrite(const Term& term, int depth) {
    if (term->arguments.size() > 7) throw NoAnswer{};
    const Axioms axioms = axioms_of(module_, term->name);
    const bool is_chain = axioms.assoc;
    std::vector<Part> parts = is_chain ? parts_of(term) : std::vector<Part>{{{}, {term}, {}}};
    for (std::size_t i = parts.size(); is_chain && axioms.left_id != axioms.right_id && i-- > 0;) {
      Part part = parts[i];
      part.inside.insert(axioms.left_id ? part.inside.end() : part.inside.begin(), call("e"));
      if (!(axioms.left_id ? part.after : part.before).empty()) parts.push_back(part);
    }
    Term answer;
    for (const Rule& equation : module_.equations) {
      if (equation.is_default && answer) continue;
      for (const Part& part : parts) {
        if (is_chain && part.inside.size() < 2) continue;
        const Term redex = is_chain ? call(term->name, part.inside) : term;
        for (const Bindings& bindings : solutions(equation, redex, depth)) {
          Terms all = part.before;
          all.push_back(instance(equation.right, bindings));
          all.insert(all.end(), part.after.begin(), part.after.end());
          const Term next = normal_form(is_chain ? join(term->name, all) : all[0], depth);
          if (answer && !equal(answer, next)) throw NoAnswer{};
          answer = next;
        }
      }
    }
    return answer ? answer : term;
  }

  const AxiomModule& module_;
  std::map<std::string, Term> normal_forms_;
  std::map<std::string, char> sorts_;
  int fuel_ = 0;
};

}  // namespace

Term flattened(const AxiomModule& module, const Term& term) {
  return transformed(term, [&](const Term& each) {
    return call(each->name,
                flat_operands(axioms_of(module, each->name), each->name, each->arguments));
  });
}

std::vector<std::string> answers_modulo_axioms(const AxiomModule& module) {
  std::vector<std::string> answers;
  std::optional<NaiveModuloAxioms> rewriter(std::in_place, module);
  for (const Term& input : module.inputs) {
    try {
      answers.push_back(rewriter->answer(input));
    } catch (const NaiveModuloAxioms::NoAnswer&) {
      answers.emplace_back();
      // It may have been cut short with a sort half found.
      rewriter.emplace(module);
    }
  }
  return answers;
}

}  // namespace random_test
