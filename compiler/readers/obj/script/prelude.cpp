#include "readers/obj/script/prelude.h"

#include <fmt/format.h>

#include "readers/obj/text/statements.h"
#include "support/diagnostics.h"
#include "support/embedded_file.h"

namespace trsc {
/// The build generates it.
std::span<const EmbeddedFile> obj_prelude_files();
}  // namespace trsc

namespace trsc::readers::obj {
namespace {

using Texts = std::map<Name, std::string_view>;

void add_modules(Texts& texts, std::string_view file) {
  Name name;
  std::size_t start = 0;
  for (std::size_t at = 0, end = 0; at < file.size(); at = end + 1) {
    end = std::min(file.find('\n', at), file.size());
    const std::string_view line = file.substr(at, end - at);
    const std::string_view keyword = line.substr(0, line.find(' '));
    if (opens_module(keyword)) {
      const std::string_view rest = line.substr(keyword.size() + 1);
      name = {std::string(rest.substr(0, rest.find_first_of(" {["))), keyword == "view"};
      start = at;
    } else if (closes_module(keyword)) {
      texts[name] = file.substr(start, end - start);
    }
  }
}

Texts texts_in(std::string_view folder) {
  Texts texts;
  for (const EmbeddedFile& file : obj_prelude_files()) {
    if (file.path.starts_with(folder) || file.path.starts_with("common/")) {
      add_modules(texts, file.text);
    }
  }
  return texts;
}

const Texts& texts_of(Dialect dialect) {
  static const Texts maude = texts_in("maude/");
  static const Texts obj3 = texts_in("obj3/");
  return dialect == Dialect::Maude ? maude : obj3;
}

struct Missing {
  std::string_view modules, why;
};

constexpr Missing missing[] = {
    {"META-TERM META-CONDITION META-STRATEGY META-MODULE META-VIEW META-LEVEL META-INTERPRETER "
     "LEXICAL",
     "trsc compiles modules ahead of time, so they can't be data; declare the terms that you need "
     "as constructors"},
    {"LOOP-MODE FILE STD-STREAM DIRECTORY SOCKET BUFFERED-SOCKET PROCESS TIME PRNG COMMON-MESSAGES",
     "trsc has no external objects; give input with -e or on standard input, or call the program "
     "from C"},
    {"FULL-MAUDE", "trsc has no Full Maude; write core Maude's modules and views"},
    {"BOOLEAN INTEGER REAL REAL-INTEGER", "trsc has no SMT solver"},
    {"INT-LINEAR-ALGEBRA DIOPHANTINE INT-MATRIX INT-VECTOR MATRIX VECTOR INDEX-PAIR",
     "trsc has no linear algebra; use ARRAY"},
    {"MACHINE-INT 32-BIT 64-BIT BIT-WIDTH RENAMED-INT", "use INT, with 'rem' or '&' to wrap"},
    {"TERM-ORDER", "compare by equations of your own"},
    {"LISP BUILT-IN", "trsc has no Lisp built-ins"},
};

}  // namespace

std::string_view predefined_text(const Name& name, Dialect dialect) {
  const Texts& texts = texts_of(dialect);
  const auto found = texts.find(name);
  return found == texts.end() ? "" : found->second;
}

std::size_t predefined_serial(std::string_view name) {
  constexpr std::string_view in_order =
      " BOOL TRUTH-VALUE BOOL-OPS TRUTH EXT-BOOL NAT INT RAT FLOAT STRING CONVERSION RANDOM BOUND "
      "QID"
      " NAT-LIST QID-LIST QID-SET COUNTER CONFIGURATION SATISFACTION LTL LTL-SIMPLIFIER"
      " MODEL-CHECKER ";
  return std::min(in_order.find(fmt::format(" {} ", name)), in_order.size());
}

Fault unknown_name(const Name& name, Place place, std::vector<std::string> known, Dialect dialect) {
  for (const Missing& entry : missing) {
    if (name.is_view || !is_one_of(name.text, entry.modules)) continue;
    return unsupported(
        place, fmt::format("the built-in module '{}' is not supported: {}", name.text, entry.why));
  }
  for (const auto& entry : texts_of(dialect)) {
    if (entry.first.is_view == name.is_view) known.push_back(entry.first.text);
  }
  return Fault{place,
               fmt::format("there is no {} '{}'", name.is_view ? "view" : "module", name.text)}
      .with(did_you_mean(place, name.text, known));
}

bool is_library_file(std::string_view name) {
  if (name.ends_with(".maude")) name.remove_suffix(6);
  if (name.ends_with("/model-checker")) return true;
  return is_one_of(
      name,
      "prelude model-checker file socket process time prng smt linear machine-int term-order "
      "metaInterpreter");
}

}  // namespace trsc::readers::obj
