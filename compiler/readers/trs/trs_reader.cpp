#include "readers/trs/trs_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "readers/imports.h"
#include "readers/name_index.h"
#include "readers/resolve/index_tree.h"
#include "readers/syntax/term_parser.h"
#include "readers/trs/as_plain_trs.h"
#include "readers/trs/exports.h"
#include "readers/trs/expression_parser.h"
#include "readers/trs/library.h"
#include "readers/trs/missing_imports.h"
#include "readers/trs/trs_grammar.h"
#include "rules/names.h"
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
    if (context_.asked_term) add_asked_term(*context_.asked_term);
    for (syntax::Module& module : tree_.modules) {
      for (std::size_t& import : module.imports) import = module_of_file_.at(import);
    }
    Diagnostics& diagnostics = context_.diagnostics;
    if (!tree_.integers) trs::warn_of_missing_import(tree_, "Int", int_module, diagnostics);
    if (!tree_.strings) trs::warn_of_missing_import(tree_, "String", string_module, diagnostics);
    const std::optional<syntax::Name> applied = applied_function(main_file);
    trs::NameSet open_names;
    for (const trs::Option& option : options_) {
      if (text(option.name) == "open") open_names.insert(option.value.id);
    }
    trs::keep_names_private(tree_, open_names, context_.is_plug_in, context_.diagnostics);
    std::vector<std::string> left_out;
    if (tree_.has_library) {
      ExpectedInput input = context_.terms;
      input.has_others |= input.has_others_without_evals && tree_.modules.back().evals.empty();
      if (applied) input.texts.push_back(rules::between_bars(text(*applied)));
      left_out = trs::link_library(tree_, input);
    }
    rules::Specification result = resolve::resolve_and_index(tree_, context_, applied);
    if (tree_.has_library) trs::describe_library(left_out, result);
    if (applied) set_applied(*applied, result);
    for (const trs::Option& option : options_) {
      if (text(option.name) == "open") open(option.value, result.signature);
    }
    result.language.has_operator_input = tree_.modules.back().has_notation;
    if (!tree_.kept_private.empty()) result.language.as_trs = trs::as_plain_trs;
    if (tree_.has_generic_sorts) result.language.as_trs = trs::refuse_as_trs;
    result.stuck = choose("stuck", rules::stuck_names, context_.stuck, main_file);
    result.strategy = choose("strategy", rules::strategy_names, context_.strategy, main_file);
    result.order = choose("order", rules::order_names, context_.order, main_file);
    return result;
  }

 private:
  const std::string& text(syntax::Name name) const { return tree_.names[name.id]; }

  void add_asked_term(std::uint32_t file) {
    syntax::Module& module = tree_.modules.back();
    syntax::Scanner scanner(context_.sources, file, trs::dialect, tree_.names);
    try {
      const auto term = module.has_notation ? trs::parse_expression(scanner, tree_)
                                            : syntax::parse_term(scanner, tree_.nodes);
      if (!term) throw scanner.expected_item("a term");
      if (!scanner.at_end()) throw scanner.expected_item("only one term");
      module.evals.push_back(*term);
      module.is_last_eval_asked = true;
    } catch (const syntax::SyntaxError& error) {
      context_.diagnostics.error(error.place, error.what());
    }
  }

  /// Until all is loaded, a module's imports are numbers of files.
  void load(std::uint32_t file, bool builtin) {
    if (!module_of_file_.try_emplace(file).second) return;
    trs::File parsed = trs::parse_file(context_, file, tree_, file == library_file_);
    if (parsed.name && module_of_file_.size() == 1) tree_.name = text(*parsed.name);
    for (const trs::Option& option : parsed.options) add_option(option);
    for (syntax::Function& function : parsed.module.functions) {
      if (builtin && function.arity > 0)
        function.builtin = rules::builtin_named(text(function.name));
    }
    for (const syntax::Name& name : parsed.imports) {
      const bool is_library = parsed.module.has_notation && text(name) == "Std";
      const auto imported = is_library ? import_library() : import(name);
      if (imported) parsed.module.imports.push_back(*imported);
      if (imported && context_.index != nullptr)
        context_.index->add_import(text(name), name.place, *imported);
      tree_.lacks_import = tree_.lacks_import || !imported;
    }
    module_of_file_[file] = tree_.modules.size();
    tree_.modules.push_back(std::move(parsed.module));
  }

  std::optional<std::uint32_t> import_library() {
    if (!library_file_) library_file_ = context_.sources.add("<Std>", trs::library_text());
    tree_.has_library = true;
    load(*library_file_, false);
    return library_file_;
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
    if (name != "strategy" && name != "order" && name != "stuck" && name != "apply" &&
        name != "open") {
      context_.diagnostics.error(option.name.place,
                                 fmt::format("unknown option '{}'; the options are 'strategy', "
                                             "'order', 'stuck', 'apply' and 'open'",
                                             name));
      return;
    }
    const auto& values = name == "order"   ? rules::order_names
                         : name == "stuck" ? rules::stuck_names
                                           : rules::strategy_names;
    if (name != "apply" && name != "open" &&
        std::ranges::find(values, text(option.value)) == values.end()) {
      context_.diagnostics.error(option.value.place,
                                 fmt::format("unknown {} '{}'; it is '{}' or '{}'", name,
                                             text(option.value), values[0], values[1]));
      return;
    }
    options_.push_back(option);
  }

  /// That of an import serves only where that module is the main one.
  std::optional<syntax::Name> applied_function(std::uint32_t main_file) {
    std::optional<syntax::Name> applied;
    for (const trs::Option& option : options_) {
      if (text(option.name) != "apply" || option.name.place.file != main_file) continue;
      if (applied && applied->id != option.value.id)
        context_.diagnostics.error(option.name.place, "the option 'apply' is given twice");
      applied = option.value;
    }
    return applied;
  }

  void set_applied(syntax::Name name, rules::Specification& specification) {
    specification.applied = text(name);
    std::vector<std::string> unary;
    for (const rules::Symbol& symbol : specification.signature.symbols) {
      if (!symbol.hidden && symbol.arity == 1) unary.push_back(symbol.name);
    }
    if (context_.diagnostics.has_errors() || std::ranges::count(unary, text(name)) > 0) return;
    context_.diagnostics.error(name.place,
                               fmt::format("there is no function '{}' of one argument", text(name)),
                               did_you_mean(name.place, text(name), unary));
  }

  void open(syntax::Name name, rules::Signature& signature) {
    std::vector<std::string> names;
    rules::Symbol* widest = nullptr;  // An undeclared name may be a constant too.
    for (rules::Symbol& symbol : signature.symbols) {
      if (symbol.hidden || symbol.library != rules::LibraryRole::None) continue;
      names.push_back(symbol.name);
      if (symbol.name == text(name) && (widest == nullptr || symbol.arity > widest->arity))
        widest = &symbol;
    }
    if (widest != nullptr) widest->is_open = true;
    if (widest != nullptr || context_.diagnostics.has_errors()) return;
    const auto meant = nearest_name(text(name), names);
    context_.diagnostics.error(name.place,
                               fmt::format("there is no function '{}' to leave open{}", text(name),
                                           meant ? "; did you mean '" + *meant + "'?" : ""));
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
  std::optional<std::uint32_t> library_file_;
  std::vector<trs::Option> options_;
};

}  // namespace

rules::Specification read_trs(Context& context, std::uint32_t file) {
  return ModuleLoader(context).read(file);
}

}  // namespace trsc::readers
