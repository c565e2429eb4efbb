#include "tools/repl/line_reader.h"

#include <histedit.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <stdexcept>
#include <utility>

namespace trsc::repl {
namespace {

constexpr int history_size = 1000;
constexpr std::size_t most_listed = 200;

volatile std::sig_atomic_t was_interrupted = 0;

/// A rewriter's run leaves its own setting behind, so this comes before each line.
void catch_interrupts(int flags) {
  struct sigaction action {};
  action.sa_handler = [](int /*number*/) { was_interrupted = 1; };
  action.sa_flags = flags;
  sigaction(SIGINT, &action, nullptr);
  was_interrupted = 0;
}

std::string history_path() {
  const char* home = std::getenv("HOME");
  return home == nullptr ? "" : std::string(home) + "/.trsc_history";
}

}  // namespace

class LineReader::Editor {
 public:
  explicit Editor(Completer completer) : completer_(std::move(completer)) {
    std::setlocale(LC_CTYPE, "");
    line_.reset(el_init("trsc", stdin, stdout, stderr));
    if (!line_ || !history_) throw std::bad_alloc();
    history(history_.get(), &event_, H_SETSIZE, history_size);
    history(history_.get(), &event_, H_SETUNIQUE, 1);
    history(history_.get(), &event_, H_LOAD, history_path().c_str());
    EditLine* line = line_.get();
    el_set(line, EL_CLIENTDATA, this);
    el_set(line, EL_EDITOR, "emacs");
    el_set(line, EL_SIGNAL, 1);
    el_set(line, EL_HIST, history, history_.get());
    el_set(
        line, EL_PROMPT, +[](EditLine* own) { return of(own).prompt_.data(); });
    el_wset(  // el_set would leak copies of the texts.
        line, EL_ADDFN, L"complete", L"Complete a name",
        +[](EditLine* own, int /*key*/) { return of(own).complete(); });
    el_set(line, EL_BIND, "^I", "complete", nullptr);
    el_set(line, EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_source(line, nullptr);
  }

  std::optional<Line> read(const std::string& prompt) {
    prompt_ = prompt;
    catch_interrupts(0);
    int count = 0;
    const char* typed = el_gets(line_.get(), &count);
    if (typed == nullptr) {
      std::fputs("\n", stdout);
      std::fflush(stdout);
      return was_interrupted != 0 ? std::optional(Line{"", true}) : std::nullopt;
    }
    std::string text = typed;
    if (text.ends_with('\n')) text.pop_back();
    if (text.find_first_not_of(' ') != std::string::npos) {
      history(history_.get(), &event_, H_ENTER, text.c_str());
      history(history_.get(), &event_, H_SAVE, history_path().c_str());
    }
    return Line{std::move(text)};
  }

 private:
  static Editor& of(EditLine* line) {
    void* self = nullptr;
    el_get(line, EL_CLIENTDATA, &self);
    return *static_cast<Editor*>(self);
  }

  unsigned char complete() {
    const LineInfo* info = el_line(line_.get());
    const std::string typed(info->buffer, info->cursor);
    const std::size_t start = typed.find_last_of(" \t()[],=") + 1;
    const std::string word = typed.substr(start);
    std::vector<std::string> names = completer_(typed.substr(0, start));
    std::erase_if(names, [&](const std::string& name) { return !name.starts_with(word); });
    if (names.empty()) return CC_ERROR;
    std::ranges::sort(names);
    names.erase(std::unique(names.begin(), names.end()), names.end());
    const std::string& first = names.front();
    auto end = std::ranges::mismatch(first, names.back()).in1;
    while (end != first.end() && (static_cast<unsigned char>(*end) & 0xC0) == 0x80) --end;
    const std::string more = std::string(first.begin(), end).substr(word.size());
    if (!more.empty()) el_insertstr(line_.get(), more.c_str());
    if (!more.empty() || names.size() == 1) return CC_REFRESH;
    std::string list = "\n";
    for (std::size_t i = 0; i < std::min(names.size(), most_listed); ++i) list += names[i] + "  ";
    std::fputs((list + (names.size() > most_listed ? "...\n" : "\n")).c_str(), stdout);
    return CC_REDISPLAY;
  }

  Completer completer_;
  std::string prompt_;
  HistEvent event_{};
  std::unique_ptr<History, void (*)(History*)> history_{history_init(), history_end};
  std::unique_ptr<EditLine, void (*)(EditLine*)> line_{nullptr, el_end};
};

LineReader::LineReader(Completer completer) {
  if (isatty(STDIN_FILENO) != 0 && isatty(STDOUT_FILENO) != 0) {
    editor_ = std::make_unique<Editor>(std::move(completer));
  }
}

LineReader::~LineReader() = default;

std::optional<LineReader::Line> LineReader::read(const std::string& prompt) {
  if (editor_) return editor_->read(prompt);
  catch_interrupts(SA_RESTART);
  Line line;
  return std::getline(std::cin, line.text) ? std::optional(std::move(line)) : std::nullopt;
}

}  // namespace trsc::repl
