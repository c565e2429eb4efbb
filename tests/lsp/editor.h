// An editor that talks to a real `trsc lsp`, about files in a folder of its own.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "harness/harness.h"

namespace lsp_test {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

using Json = nlohmann::json;
using Lines = std::vector<std::string>;

std::string with_header(const std::string& body);

// A place is given by a piece of the file's text, with `^` at the cursor if that is not its start.
// Ranges are shown as the text that they cover. Positions are computed here, in UTF-16.
class Editor {
 public:
  explicit Editor(const harness::Arguments& options = {},
                  const Json& capabilities = Json::object());

  void open(const std::string& name, const std::string& text);
  void close(const std::string& name);
  // Types `text` over the first `old`.
  void replace(const std::string& name, const std::string& old, const std::string& text);
  // As it is in the editor, or else on disk.
  std::string text(const std::string& name) const;

  // The newest, once the server has caught up. Each is `covered text: message`.
  Lines problems(const std::string& name);
  // The result, or else the error.
  Json ask(const std::string& method, const std::string& name, const std::string& at = "",
           Json more = Json::object());
  // Each is `file:line covered text`.
  Lines places(const std::string& method, const std::string& name, const std::string& at);
  Lines answers(const std::string& name);
  // Applies the edits, and gives "" or else the refusal.
  std::string rename(const std::string& name, const std::string& at, const std::string& to);
  // Applies the first fix of the file, and gives its title.
  std::string fix(const std::string& name);
  void apply(const std::string& name, Json edits);
  std::string covered(const std::string& name, const Json& range) const;

  void send(Json message);
  Json receive();
  Json request(const std::string& method, const Json& parameters);
  std::string uri(const std::string& name) const;

  harness::TemporaryFolder folder;
  harness::Process server;
  Json capabilities;
  std::map<std::string, Json> published;  // By name.

 private:
  std::string name_of(const std::string& uri) const;
  void change(const std::string& name, std::size_t start, std::size_t end, const std::string& text);

  std::map<std::string, std::string> buffers_;
  int last_id_ = 0;
};

}  // namespace lsp_test
