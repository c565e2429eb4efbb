#include "tools/lsp/server.h"

#include <fmt/format.h>

#include <map>

#include "rtrs.h"
#include "tools/lsp/problems.h"
#include "tools/lsp/queries.h"
#include "tools/lsp/uri.h"

namespace trsc::lsp {
namespace {

Json code_actions(const Query& query) {
  const Json& range = query.parameters.at("range");
  return fixes_between(query.workspace, query.document, point_of(range.at("start")),
                       point_of(range.at("end")));
}

struct Method {
  const char* capability;
  Json (*answer)(const Query&);
};

const std::map<std::string_view, Method> query_methods{
    {"textDocument/codeAction", {"codeActionProvider", code_actions}},
    {"textDocument/completion", {"completionProvider", completion}},
    {"textDocument/declaration", {"declarationProvider", declaration}},
    {"textDocument/definition", {"definitionProvider", definition}},
    {"textDocument/documentHighlight", {"documentHighlightProvider", highlights}},
    {"textDocument/documentSymbol", {"documentSymbolProvider", outline}},
    {"textDocument/formatting", {"documentFormattingProvider", formatting}},
    {"textDocument/hover", {"hoverProvider", hover}},
    {"textDocument/implementation", {"implementationProvider", all_rules}},
    {"textDocument/prepareRename", {"renameProvider", prepare_rename}},
    {"textDocument/references", {"referencesProvider", references}},
    {"textDocument/rename", {"renameProvider", rename}},
};

const std::string& uri_in(const Json& parameters) {
  return string_at(parameters.at("textDocument"), "uri");
}

/// The library's message, less the number in brackets that it starts with.
std::string cause_of(const Json::exception& error) {
  const std::string_view message = error.what();
  return std::string(message.substr(message.find("] ") + 2));
}

}  // namespace

void Server::receive(std::string_view bytes) {
  unframer_.add(bytes);
  while (!exit_status_) {
    const auto frame = unframer_.next();
    if (!frame) break;
    if (frame->flaw != nullptr) {
      refuse(nullptr, ErrorCode::ParseError, frame->flaw);
      continue;
    }
    Json message;
    try {
      message = Json::parse(frame->body);
    } catch (const Json::exception& error) {
      refuse(nullptr, ErrorCode::ParseError, cause_of(error));
      continue;
    }
    handle(message);
    answers_.forget_stale();
  }
}

void Server::handle(const Json& message) {
  static const Json absent;
  const auto field = [&](const char* key) -> const Json& {
    return message.contains(key) ? message.at(key) : absent;
  };
  const Json& id = field("id").is_string() || field("id").is_number() ? field("id") : absent;
  if (!field("method").is_string()) {
    const bool is_response =
        !message.contains("method") && (message.contains("result") || message.contains("error"));
    if (!is_response)
      refuse(id, ErrorCode::InvalidRequest, "a message must be an object with a 'method'");
    return;
  }
  if (id.is_null() && message.contains("id"))
    return refuse(id, ErrorCode::InvalidRequest, "an 'id' must be a number or a string");
  const std::string& method = string_at(message, "method");
  const auto fail = [&](ErrorCode code, const std::string& why) {
    if (!id.is_null()) return refuse(id, code, why);
    // A notification can have no response.
    notify("window/logMessage", {{"type", 1}, {"message", cut(method + ": " + why, 1000)}});
  };
  try {
    if (id.is_null()) return notification(method, field("params"));
    if (auto result = request(id, method, field("params"))) respond(id, std::move(*result));
  } catch (const RequestError& error) {
    fail(error.code, error.what());
  } catch (const Json::exception& error) {
    fail(ErrorCode::InvalidParams, cause_of(error));
  } catch (const std::exception& error) {
    fail(ErrorCode::InternalError, error.what());
  }
}

std::optional<Json> Server::request(const Json& id, const std::string& method,
                                    const Json& parameters) {
  if (phase_ == Phase::New && method == "initialize") return initialize(parameters);
  if (phase_ == Phase::New)
    throw RequestError("'initialize' must come first", ErrorCode::ServerNotInitialized);
  if (phase_ == Phase::ShutDown)
    throw RequestError("the server has shut down", ErrorCode::InvalidRequest);
  if (method == "initialize")
    throw RequestError("'initialize' comes only once", ErrorCode::InvalidRequest);
  if (method == "shutdown") {
    phase_ = Phase::ShutDown;
    workspace_.documents().clear();
    respond_to_waiting();
    return Json();
  }
  if (method == "textDocument/codeLens" || method == "textDocument/inlayHint") {
    Waiting waiting{id, workspace_.document(uri_in(parameters)).uri};
    if (method == "textDocument/inlayHint")
      waiting.lines = {point_of(parameters.at("range").at("start")),
                       point_of(parameters.at("range").at("end"))};
    waiting_.push_back(std::move(waiting));
    return std::nullopt;
  }
  const auto known = query_methods.find(method);
  if (known == query_methods.end())
    throw RequestError(fmt::format("unknown method '{}'", method), ErrorCode::MethodNotFound);
  Document& document = workspace_.document(uri_in(parameters));
  workspace_.analysis(document);
  const auto warn = [this](const std::string& text) {
    notify("window/showMessage", {{"type", 2}, {"message", text}});
  };
  return known->second.answer({workspace_, document, parameters, warn});
}

void Server::notification(const std::string& method, const Json& parameters) {
  if (method == "exit") exit_status_ = phase_ == Phase::ShutDown ? 0 : 1;
  if (phase_ != Phase::Running) return;
  if (method == "textDocument/didOpen") {
    workspace_.open(parameters.at("textDocument"));
    last_edited_ = uri_in(parameters);
  } else if (method == "textDocument/didChange") {
    workspace_.change(parameters.at("textDocument"), parameters.at("contentChanges"));
    last_edited_ = uri_in(parameters);
  } else if (method == "textDocument/didClose") {
    workspace_.close(uri_in(parameters));
    notify("textDocument/publishDiagnostics",
           {{"uri", uri_in(parameters)}, {"diagnostics", Json::array()}});
  } else if (method == "textDocument/didSave" || method == "workspace/didChangeWatchedFiles") {
    workspace_.forget_analyses();
    last_edited_.clear();
  } else if (method == "$/cancelRequest") {
    const Json& id = parameters.at("id");
    if (std::erase_if(waiting_, [&](const Waiting& each) { return each.id == id; }) > 0)
      refuse(id, ErrorCode::RequestCancelled, "cancelled");
  }
}

Json Server::initialize(const Json& parameters) {
  const auto has = [&](const char* path) {
    const Json::json_pointer pointer(path);
    return parameters.contains(pointer) && !parameters.at(pointer).is_null();
  };
  if (has("/workspaceFolders")) {
    for (const Json& folder : parameters.at("workspaceFolders"))
      workspace_.add_folder(path_of_uri(string_at(folder, "uri")));
  }
  if (has("/rootUri")) workspace_.add_folder(path_of_uri(string_at(parameters, "rootUri")));

  constexpr int incremental = 2;
  Json capabilities = {
      {"textDocumentSync", {{"openClose", true}, {"change", incremental}, {"save", true}}}};
  for (const auto& [name, method] : query_methods) capabilities[method.capability] = true;
  capabilities["completionProvider"] = Json::object();
  if (has("/capabilities/textDocument/rename/prepareSupport"))
    capabilities["renameProvider"] = {{"prepareProvider", true}};
  // A client that has both would show each answer twice.
  capabilities["inlayHintProvider"] = true;
  if (!has("/capabilities/textDocument/inlayHint"))
    capabilities["codeLensProvider"] = {{"resolveProvider", false}};
  const auto is_set = [&](const char* path) {
    return has(path) && parameters.at(Json::json_pointer(path)) == true;
  };
  if (is_set("/capabilities/workspace/codeLens/refreshSupport"))
    refresh_method_ = "workspace/codeLens/refresh";
  if (is_set("/capabilities/workspace/inlayHint/refreshSupport"))
    refresh_method_ = "workspace/inlayHint/refresh";
  phase_ = Phase::Running;
  return {{"capabilities", std::move(capabilities)},
          {"serverInfo", {{"name", "trsc"}, {"version", RTRS_VERSION}}}};
}

Document* Server::next_unchecked() {
  Document* next = nullptr;
  for (auto& [uri, document] : workspace_.documents()) {
    if (!document.is_published && (next == nullptr || uri == last_edited_)) next = &document;
  }
  return next;
}

void Server::check_next() {
  Document& document = *next_unchecked();
  const bool has_evals = !workspace_.analysis(document)->index().evals.empty();
  publish(document);
  // A client asks again by itself only for the text that it has changed.
  if (has_evals && document.uri != last_edited_ && refresh_method_ != nullptr)
    send({{"id", fmt::format("refresh {}", ++refreshes_)}, {"method", refresh_method_}});
}

void Server::publish(Document& document) {
  Json problems = problems_of(workspace_, *document.analysis, document.analysis->diagnostics());
  for (Json& each : answers_.late_problems(document)) problems.push_back(std::move(each));
  document.is_published = true;
  notify(
      "textDocument/publishDiagnostics",
      {{"uri", document.uri}, {"version", document.version}, {"diagnostics", std::move(problems)}});
}

void Server::receive_answers() {
  if (Document* document = answers_.receive()) publish(*document);
}

/// One that an edit has overtaken gets the answers of the new text.
void Server::respond_to_waiting() {
  std::erase_if(waiting_, [&](const Waiting& each) {
    const auto found = workspace_.documents().find(each.uri);
    if (found == workspace_.documents().end()) {
      respond(each.id, Json::array());
      return true;
    }
    const Document& document = found->second;
    if (!document.analysis || !answers_.are_ready(document)) return false;
    respond(each.id, each.lines
                         ? answers_.inlay_hints(document, each.lines->first, each.lines->second)
                         : answers_.code_lenses(document));
    return true;
  });
}

void Server::send(Json message) {
  message["jsonrpc"] = "2.0";
  write_(framed(message));
}

void Server::notify(const char* method, Json parameters) {
  send({{"method", method}, {"params", std::move(parameters)}});
}

void Server::respond(const Json& id, Json result) {
  send({{"id", id}, {"result", std::move(result)}});
}

void Server::refuse(const Json& id, ErrorCode code, std::string_view message) {
  send({{"id", id}, {"error", {{"code", code}, {"message", cut(message, 1000)}}}});
}

}  // namespace trsc::lsp
