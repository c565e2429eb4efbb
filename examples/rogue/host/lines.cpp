#include "lines.h"

#include <histedit.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <new>
#include <system_error>
#include <utility>

namespace rogue {
namespace {

void assign_line(std::string& line, std::string_view text) {
  if (!text.empty() && text.back() == '\n') text.remove_suffix(1);
  if (!text.empty() && text.back() == '\r') text.remove_suffix(1);
  line = text;
}

class TextLines : public Lines {
 public:
  explicit TextLines(std::string_view text) : rest_(text) {}

  bool next(std::string& line, bool /*inside_expression*/) override {
    if (rest_.empty()) return false;
    const std::size_t size = std::min(rest_.find('\n'), rest_.size() - 1) + 1;
    assign_line(line, rest_.substr(0, size));
    rest_.remove_prefix(size);
    return true;
  }

 private:
  std::string_view rest_;
};

class FileLines : public Lines {
 public:
  explicit FileLines(const std::string& path)
      : path_(path), file_(path == "-" ? stdin : std::fopen(path.c_str(), "rb")) {
    if (file_ == nullptr) fail();
  }
  FileLines(const FileLines&) = delete;
  FileLines& operator=(const FileLines&) = delete;
  ~FileLines() override {
    std::free(buffer_);
    if (file_ != stdin) (void)std::fclose(file_);
  }

  bool next(std::string& line, bool /*inside_expression*/) override {
    const ssize_t size = getline(&buffer_, &capacity_, file_);
    if (size < 0 && std::feof(file_) == 0) fail();
    if (size > 0) assign_line(line, {buffer_, static_cast<std::size_t>(size)});
    return size > 0;
  }

 private:
  [[noreturn]] void fail() const {
    const int error = errno;
    throw std::system_error(error, std::generic_category(), "cannot read '" + path_ + "'");
  }

  std::string path_;
  std::FILE* file_;
  char* buffer_ = nullptr;
  std::size_t capacity_ = 0;
};

class TerminalLines : public Lines {
 public:
  explicit TerminalLines(const std::string& name)
      : first_prompt_(name + "> "), later_prompt_(std::string(name.size(), '.') + "> ") {
    (void)std::setlocale(LC_CTYPE, "");
    editor_.reset(el_init("rogue", stdin, stdout, stderr));
    history_.reset(history_init());
    if (!editor_ || !history_) throw std::bad_alloc();
    HistEvent event;
    history(history_.get(), &event, H_SETSIZE, remembered_lines);
    el_set(editor_.get(), EL_HIST, history, history_.get());
    el_set(editor_.get(), EL_CLIENTDATA, this);
    el_set(editor_.get(), EL_PROMPT, prompt_of);
    el_set(editor_.get(), EL_EDITOR, "emacs");
    el_set(editor_.get(), EL_SIGNAL, 1);
    el_source(editor_.get(), nullptr);
  }

  bool next(std::string& line, bool inside_expression) override {
    prompt_ = inside_expression ? &later_prompt_ : &first_prompt_;
    int count = 0;
    const char* text = el_gets(editor_.get(), &count);
    if (text == nullptr) {
      if (count < 0 && errno == EINTR) throw Interrupted();
      (void)std::putchar('\n');
      return false;
    }
    assign_line(line, text);
    HistEvent event;
    if (!line.empty()) history(history_.get(), &event, H_ENTER, line.c_str());
    return true;
  }

  bool is_interactive() const override { return true; }

 private:
  static constexpr int remembered_lines = 1000;

  static char* prompt_of(EditLine* editor) {
    void* self = nullptr;
    el_get(editor, EL_CLIENTDATA, &self);
    return static_cast<TerminalLines*>(self)->prompt_->data();
  }

  std::string first_prompt_, later_prompt_;
  std::string* prompt_ = &first_prompt_;
  std::unique_ptr<History, void (*)(History*)> history_{nullptr, history_end};
  std::unique_ptr<EditLine, void (*)(EditLine*)> editor_{nullptr, el_end};
};

}  // namespace

std::unique_ptr<Lines> lines_of_text(std::string_view text) {
  return std::make_unique<TextLines>(text);
}

std::unique_ptr<Lines> lines_of_file(const std::string& path) {
  return std::make_unique<FileLines>(path);
}

std::unique_ptr<Lines> lines_of_terminal(const std::string& prompt) {
  return std::make_unique<TerminalLines>(prompt);
}

}  // namespace rogue
