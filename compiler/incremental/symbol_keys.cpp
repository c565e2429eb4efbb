#include "incremental/symbol_keys.h"

#include <boost/container_hash/hash.hpp>
#include <unordered_map>

namespace trsc::incremental {
namespace {

/// Symbols that are alike in all else get keys in the order in which they come.
class KeyMaker {
 public:
  SymbolKey key(const rules::Symbol& symbol, SymbolKey context) {
    std::size_t seed = std::hash<std::string>()(symbol.name);
    boost::hash_combine(seed, symbol.arity);
    boost::hash_combine(seed, static_cast<unsigned>(symbol.origin.maker));
    boost::hash_combine(seed, context);
    boost::hash_combine(seed, repeats_[seed]++);
    return seed;
  }

 private:
  std::unordered_map<std::size_t, std::size_t> repeats_;
};

constexpr SymbolKey no_key = 0, no_owner = 1, made_later = 2;

}  // namespace

std::vector<SymbolKey> symbol_keys(const arm::Program& program) {
  const std::vector<rules::Symbol>& symbols = program.signature.symbols;
  std::vector<SymbolKey> keys(symbols.size(), no_key);
  std::vector<arm::SymbolId> owners;
  KeyMaker maker;
  const auto give = [&](arm::SymbolId id, SymbolKey context) {
    if (keys[id] != no_key) return;
    keys[id] = maker.key(symbols[id], context);
    if (program.functions.contains(id)) owners.push_back(id);
  };
  for (arm::SymbolId id = 0; id < symbols.size(); ++id) {
    const rules::Origin& origin = symbols[id].origin;
    // The stand-ins for a conditional are one for each call of it.
    const bool is_helper = program.functions.contains(id) &&
                           origin.maker != rules::Origin::Maker::Text &&
                           (!origin.source || origin.maker == rules::Origin::Maker::Other);
    if (!is_helper) give(id, origin.source ? keys[*origin.source] : no_owner);
  }
  while (!owners.empty()) {
    const arm::SymbolId owner = owners.back();
    owners.pop_back();
    arm::for_each_subterm(program.terms, program.functions.at(owner).body, [&](TermId term) {
      if (program.terms.kind(term) == arm::Kind::Apply)
        give(program.terms.value(term), keys[owner]);
    });
  }
  for (arm::SymbolId id = 0; id < symbols.size(); ++id) give(id, no_owner);
  return keys;
}

void add_later_keys(const rules::Signature& signature, std::vector<SymbolKey>& keys) {
  KeyMaker maker;
  while (keys.size() < signature.symbols.size())
    keys.push_back(maker.key(signature.symbols[keys.size()], made_later));
}

}  // namespace trsc::incremental
