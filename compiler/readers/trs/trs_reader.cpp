#include "readers/trs/trs_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "readers/imports.h"
#include "readers/resolve/resolve.h"
#include "readers/trs/missing_imports.h"
#include "readers/trs/trs_grammar.h"
#include "rules/option_names.h"

namespace trsc::readers {
namespace {

constexpr std::string_view int_module = R"(sorts Int Bool
functions
  true, false : Bool
  int_add, int_sub, int_mul, int_div, int_mod(Int, Int) : Int
  int_neg(Int) : Int
  int_lt, int_le(Int, Int) : Bool
)";

constexpr std::string_view string_module = R"(imports Int
sorts String
functions
  str_concat(String, String) : String
  str_length, str_to_int(String) : Int
  str_lt(String, String) : Bool
  str_chars(String) : String*
  str_join(String*) : String
  str_of_int(Int) : String
)";

/// Reads a module and its imports, each once, into one tree.
class ModuleLoader {
 public:
  explicit ModuleLoader(Context& context) : context_(context) {
    tree_.undeclared = syntax::Undeclared::BySpelling;
    tree_.notation = rules::Notation::Trs;
  }

  rules::Specification read(std::uint32_t main_file) {
    tree_.name = file_stem(context_, main_file);
    load(main_file, false);
    for (syntax::Module& module : tree_.modules) {
      for (std::size_t& import : module.imports) import = module_of_file_.at(import);
    }
    Diagnostics& diagnostics = context_.diagnostics;
    if (!tree_.integers) trs::warn_of_missing_import(tree_, "Int", int_module, diagnostics);
    if (!tree_.strings) trs::warn_of_missing_import(tree_, "String", string_module, diagnostics);
    rules::Specification result = resolve::to_specification(tree_, context_.diagnostics);
    result.strategy = choose("strategy", rules::strategy_names, context_.strategy, main_file);
    result.order = choose("order", rules::order_names, context_.order, main_file);
    return result;
  }

 private:
  const std::string& text(syntax::Name name) const { return tree_.names[name.id]; }

  /// Until all is loaded, a module's imports are numbers of files.
  void load(std::uint32_t file, bool builtin) {
    if (!module_of_file_.try_emplace(file).second) return;
    trs::File parsed = trs::parse_file(context_, file, tree_);
    if (parsed.name && module_of_file_.size() == 1) tree_.name = text(*parsed.name);
    for (const trs::Option& option : parsed.options) add_option(option);
    for (syntax::Function& function : parsed.module.functions) {
      function.builtin = builtin && function.arity > 0;
    }
    for (const syntax::Name& name : parsed.imports) {
      const auto imported = import(name);
      if (imported) parsed.module.imports.push_back(*imported);
      tree_.lacks_import = tree_.lacks_import || !imported;
    }
    module_of_file_[file] = tree_.modules.size();
    tree_.modules.push_back(std::move(parsed.module));
  }

  std::optional<std::uint32_t> import(syntax::Name name) {
    const bool builtin = text(name) == "Int" || text(name) == "String";
    const auto file =
        builtin ? builtin_file(name) : load_import(context_, name.place, {text(name) + ".trs"});
    if (file) load(*file, builtin);
    return file;
  }

  std::optional<std::uint32_t> builtin_file(syntax::Name name) {
    const bool is_int = text(name) == "Int";
    (is_int ? tree_.integers : tree_.strings) = true;
    const SourceFile& importer = context_.sources.file(name.place.file);
    const auto namesake =
        std::filesystem::path(importer.path).replace_filename(text(name) + ".trs");
    if (std::error_code error;
        importer.on_disk && namesake != importer.path && std::filesystem::exists(namesake, error)) {
      context_.diagnostics.warning(name.place, fmt::format("'{}' is built in, so '{}' is not read",
                                                           text(name), namesake.string()));
    }
    const auto [entry, is_new] = builtin_files_.try_emplace(name.id);
    if (is_new) {
      entry->second =
          context_.sources.add("<" + text(name) + ">", is_int ? int_module : string_module);
    }
    return entry->second;
  }

  void add_option(const trs::Option& option) {
    const std::string& name = text(option.name);
    if (name != "strategy" && name != "order") {
      context_.diagnostics.error(
          option.name.place,
          fmt::format("unknown option '{}'; the options are 'strategy' and 'order'", name));
      return;
    }
    const auto& values = name == "order" ? rules::order_names : rules::strategy_names;
    if (std::ranges::find(values, text(option.value)) == values.end()) {
      context_.diagnostics.error(option.value.place,
                                 fmt::format("unknown {} '{}'; it is '{}' or '{}'", name,
                                             text(option.value), values[0], values[1]));
      return;
    }
    options_.push_back(option);
  }

  /// An import may ask for what the main module has, or for what the command line gives.
  template <class Choice, class Values>
  Choice choose(std::string_view name, const Values& values, std::optional<Choice> overriding,
                std::uint32_t main_file) {
    std::optional<Choice> written;
    for (const trs::Option& option : options_) {  // The main module's come first.
      if (text(option.name) != name) continue;
      const auto value =
          static_cast<Choice>(std::ranges::find(values, text(option.value)) - values.begin());
      const bool in_main = option.name.place.file == main_file;
      if (in_main && !written) written = value;
      const Choice of_main = written.value_or(Choice{});
      if (value == of_main || (!in_main && value == overriding)) continue;
      context_.diagnostics.error(
          option.name.place,
          fmt::format("the option {0}={1} differs from the main module's {0}={2}", name,
                      text(option.value), values[static_cast<std::size_t>(of_main)]));
    }
    return overriding.value_or(written.value_or(Choice{}));
  }

  Context& context_;
  syntax::Tree tree_;
  std::map<std::size_t, std::size_t> module_of_file_;
  std::map<syntax::NameId, std::uint32_t> builtin_files_;
  std::vector<trs::Option> options_;
};

}  // namespace

rules::Specification read_trs(Context& context, std::uint32_t file) {
  return ModuleLoader(context).read(file);
}

}  // namespace trsc::readers
