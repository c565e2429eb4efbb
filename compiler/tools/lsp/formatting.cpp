#include <fmt/format.h>

#include <algorithm>

#include "driver/large_stack.h"
#include "tools/format/format.h"
#include "tools/lsp/queries.h"

namespace trsc::lsp {

/// One edit, which leaves out the equal lines at both ends so that marks there stay in place.
Json formatting(const Query& query) {
  const Document& document = query.document;
  // An editor may ask at each save, whatever the file.
  if (!query.analysis().format().is_own) return nullptr;
  format::Result result;
  driver::on_large_stack([&] {
    result = format::format_text(document.path, document.plain, query.workspace.include_folders());
    return 0;
  });
  if (!result.text) {
    const Diagnostic& first = result.diagnostics.all().at(0);
    const unsigned line = result.sources.position(first.place).line;
    throw RequestError(line == 0 ? first.message : fmt::format("line {}: {}", line, first.message));
  }
  std::string_view old = query.analysis().file(Analysis::main_file).text, fresh = *result.text;
  if (old == fresh) return Json::array();
  const std::size_t start =
      old.substr(0, std::ranges::mismatch(old, fresh).in1 - old.begin()).rfind('\n') + 1;
  old.remove_prefix(start);
  fresh.remove_prefix(start);
  const std::string_view tail(
      std::mismatch(old.rbegin(), old.rend(), fresh.rbegin(), fresh.rend()).first.base(),
      old.end());
  const std::size_t kept = tail.size() - std::min(tail.find('\n'), tail.size());
  const Place changed{Analysis::main_file, static_cast<std::uint32_t>(start),
                      static_cast<std::uint32_t>(old.size() - kept)};
  Json edits;
  edits.push_back(
      {{"range", query.analysis().range(changed)},
       {"newText", with_line_ends_of(document.text, fresh.substr(0, fresh.size() - kept))}});
  return edits;
}

}  // namespace trsc::lsp
