#include "tools/format/format.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "driver/session.h"
#include "readers/trs/library.h"
#include "tools/format/file_layout.h"

namespace trsc::format {
namespace {

/// One text, as the parser and the layout see it.
struct Reading {
  /// After an error in the context's diagnostics, the tokens and items are empty.
  Reading(readers::Context& context, std::uint32_t number)
      : source(context.sources.file(number).text) {
    // The shipped library has attributes of its own.
    const std::string_view library = readers::trs::library_text();
    const bool is_library = source.starts_with(library.substr(0, library.find('\n')));
    const readers::trs::File file = readers::trs::parse_file(context, number, tree, is_library);
    if (context.diagnostics.has_errors()) return;
    tokens = tokenize(context.sources, number);
    items = outline(source, tree, file, tokens);
  }

  std::string_view source;
  readers::syntax::Tree tree;
  Tokens tokens;
  std::vector<Item> items;
};

/// White space decides some things, such as `-3` or `- 3`, so equal tokens are not enough.
bool mean_the_same(const Reading& one, const Reading& other) {
  const auto meaning = [](const readers::syntax::Node& node) {
    return std::tuple(node.name, node.arity, node.form, node.parentheses, node.suffix,
                      node.curried);
  };
  const auto extent = [](const Item& item) { return std::pair(item.kind, item.span.end); };
  return are_same_but_for_space(one.tokens, other.tokens) &&
         std::ranges::equal(one.items, other.items, {}, extent, extent) &&
         std::ranges::equal(one.tree.nodes, other.tree.nodes, {}, meaning, meaning);
}

/// With the first line's end, and the byte-order mark if there was one.
std::string saved_like(std::string_view bytes, std::string_view text) {
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  const std::size_t end = bytes.find_first_of("\r\n");
  const bool has_returns = end != std::string_view::npos && bytes[end] == '\r' &&
                           bytes.find('\n', end) != std::string_view::npos;
  std::string saved(bytes.starts_with(mark) ? mark : "");
  for (const char c : text) {
    if (c == '\n' && has_returns) saved += '\r';
    saved += c;
  }
  return saved;
}

std::optional<std::string> why_refused(const Sources& sources) {
  const SourceFile& file = sources.file(0);
  if (file.text.find('\0') != std::string::npos) return "it holds zero bytes, so it is not text";
  const readers::Format& format = driver::format_of(sources, 0);
  if (format.is_own) return std::nullopt;
  return fmt::format("its format is '{}', and only 'trs' has a layout", format.name);
}

}  // namespace

Result format_text(const std::string& path, std::string_view bytes,
                   const std::vector<std::string>& include_folders) {
  Result result;
  const auto refuse = [&](const std::string& why) {
    result.diagnostics.error({}, fmt::format("cannot format '{}': {}", path, why));
    return std::move(result);
  };
  result.sources.add(path, bytes);
  if (const auto why = why_refused(result.sources)) return refuse(*why);
  readers::Context context{result.sources, result.diagnostics, include_folders};
  const Reading before(context, 0);
  if (result.diagnostics.has_errors()) return result;
  std::string text = saved_like(bytes, lay_out(before.source, before.tokens, before.items));

  Sources sources;
  Diagnostics errors;
  readers::Context again{sources, errors, include_folders};
  const Reading after(again, sources.add(path, text));
  if (!mean_the_same(before, after))
    return refuse("the new layout would read differently; this is a fault in trsc");
  result.text = std::move(text);
  return result;
}

}  // namespace trsc::format
