#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tools/lsp/answers.h"
#include "tools/lsp/framing.h"
#include "tools/lsp/workspace.h"

namespace trsc::lsp {

/// The server's side of a conversation, without its streams. A request is answered at once, unless
/// it waits for answers. Diagnostics wait for `check_next`, so a burst of edits costs one reading.
class Server {
 public:
  Server(Settings settings, std::function<void(std::string_view)> write)
      : settings_(std::move(settings)),
        write_(std::move(write)),
        workspace_(settings_.reading),
        answers_(settings_, workspace_) {}

  /// Whatever the bytes are, the server stays in order.
  void receive(std::string_view bytes);
  /// Set once the client has said `exit`.
  std::optional<int> exit_status() const { return exit_status_; }

  bool has_unchecked() { return next_unchecked() != nullptr; }
  /// Publishes the diagnostics of one document, first of all the one that was last edited.
  void check_next();

  Answers& answers() { return answers_; }
  /// For when their descriptor can be read.
  void receive_answers();
  /// Responds to the requests whose answers have come.
  void respond_to_waiting();

 private:
  enum class Phase : std::uint8_t { New, Running, ShutDown };
  struct Waiting {
    Json id;
    std::string uri;
    std::optional<std::pair<Point, Point>> lines;  ///< Of inlay hints. Code lenses have none.
  };

  void handle(const Json& message);
  /// Nothing if the request waits.
  std::optional<Json> request(const Json& id, const std::string& method, const Json& parameters);
  void notification(const std::string& method, const Json& parameters);
  Json initialize(const Json& parameters);
  Document* next_unchecked();
  void publish(Document& document);

  void send(Json message);
  void notify(const char* method, Json parameters);
  void respond(const Json& id, Json result);
  void refuse(const Json& id, ErrorCode code, std::string_view message);

  Settings settings_;
  std::function<void(std::string_view)> write_;
  Unframer unframer_;
  Workspace workspace_;
  Answers answers_;
  Phase phase_ = Phase::New;
  std::optional<int> exit_status_;
  std::string last_edited_;
  const char* refresh_method_ = nullptr;  ///< It makes the client ask for answers again.
  unsigned refreshes_ = 0;
  std::vector<Waiting> waiting_;
};

}  // namespace trsc::lsp
