#include "readers/format.h"

namespace trsc::readers {

std::size_t last_keyword(const Format& format, std::string_view file, const Words& words,
                         const Words& stops) {
  std::size_t found = std::string_view::npos;
  for (std::size_t at = file.find_first_not_of(white_space); at != std::string_view::npos;) {
    const std::string_view word = first_word(file.substr(at));
    if (std::ranges::count(stops, word) > 0 && (at == 0 || file[at - 1] == '\n')) break;
    if (std::ranges::count(words, word) > 0) found = at;
    at = format.starts_comment(word) ? file.find('\n', at) : at + word.size();
    at = file.find_first_not_of(white_space, at);
  }
  return found;
}

}  // namespace trsc::readers
