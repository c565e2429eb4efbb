#include "editor.h"

#include <algorithm>
#include <stdexcept>

namespace lsp_test {
namespace {

harness::Arguments server_command(harness::Arguments options) {
  options.insert(options.begin(), {harness::trsc_path(), "lsp"});
  return options;
}

Json position_at(const std::string& text, std::size_t offset) {
  int line = 0, column = 0;
  for (std::size_t i = 0; i < offset; ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const bool ends_line = byte == '\n' || (byte == '\r' && text[i + 1] != '\n');
    column = ends_line ? 0 : column + (byte >= 0xF0 ? 2 : byte >> 6 == 2 ? 0 : 1);
    line += ends_line ? 1 : 0;
  }
  return {{"line", line}, {"character", column}};
}

std::size_t offset_at(const std::string& text, const Json& position) {
  for (std::size_t offset = 0; offset <= text.size(); ++offset) {
    const bool is_inside = static_cast<unsigned char>(text[offset]) >> 6 == 2;
    if (!is_inside && position_at(text, offset) == position) return offset;
  }
  throw std::runtime_error("no such position: " + position.dump());
}

std::size_t find_piece(const std::string& text, std::string piece) {
  const std::size_t caret = piece.find('^');
  std::erase(piece, '^');
  const std::size_t start = text.find(piece);
  if (start == std::string::npos) throw std::runtime_error("no such text: " + piece);
  return start + (caret == std::string::npos ? 0 : caret);
}

}  // namespace

std::string with_header(const std::string& body) {
  return "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + body;
}

Editor::Editor(const harness::Arguments& options, const Json& own)
    : server(server_command(options)) {
  capabilities =
      request("initialize", {{"rootUri", uri("")}, {"capabilities", own}}).at("capabilities");
}

std::string Editor::uri(const std::string& name) const {
  std::string uri = "file://";
  for (const char c : folder.path(name)) uri += c == ' ' ? "%20" : std::string(1, c);
  return uri;
}

std::string Editor::name_of(const std::string& whole) const {
  std::string name = whole.substr(uri("").size());
  for (std::size_t at = 0; (at = name.find("%20")) != std::string::npos;) name.replace(at, 3, " ");
  return name;
}

void Editor::send(Json message) {
  message["jsonrpc"] = "2.0";
  server.write(with_header(message.dump()));
}

// A body ends in a brace, but so do its parts.
Json Editor::receive() {
  const std::string header = server.read_until("\r\n\r\n");
  if (!header.starts_with("Content-Length: "))
    throw std::runtime_error("the server has ended: " + describe(server.finish()));
  std::string body;
  while (body.size() < std::stoul(header.substr(header.find(' ')))) {
    const std::string more = server.read_until("}");
    if (more.empty()) throw std::runtime_error("a message is cut short");
    body += more;
  }
  Json message = Json::parse(body);
  if (message.value("method", "") == "textDocument/publishDiagnostics")
    published[name_of(message["params"]["uri"])] = message["params"]["diagnostics"];
  return message;
}

Json Editor::request(const std::string& method, const Json& parameters) {
  send({{"id", ++last_id_}, {"method", method}, {"params", parameters}});
  Json message;
  while (message["id"] != last_id_) message = receive();
  return message.contains("error") ? message["error"] : message["result"];
}

void Editor::open(const std::string& name, const std::string& text) {
  buffers_[name] = text;
  published.clear();
  send({{"method", "textDocument/didOpen"},
        {"params", {{"textDocument", {{"uri", uri(name)}, {"version", 0}, {"text", text}}}}}});
}

void Editor::close(const std::string& name) {
  buffers_.erase(name);
  published.clear();
  send({{"method", "textDocument/didClose"}, {"params", {{"textDocument", {{"uri", uri(name)}}}}}});
}

std::string Editor::text(const std::string& name) const {
  return buffers_.contains(name) ? buffers_.at(name) : folder.read(name);
}

void Editor::change(const std::string& name, std::size_t start, std::size_t end,
                    const std::string& added) {
  std::string all = text(name);
  const Json range = {{"start", position_at(all, start)}, {"end", position_at(all, end)}};
  all.replace(start, end - start, added);
  if (!buffers_.contains(name)) return harness::write_file(folder.path(name), all);
  buffers_[name] = all;
  published.clear();
  send({{"method", "textDocument/didChange"},
        {"params",
         {{"textDocument", {{"uri", uri(name)}, {"version", ++last_id_}}},
          {"contentChanges", Json::array({{{"range", range}, {"text", added}}})}}}});
}

void Editor::replace(const std::string& name, const std::string& old, const std::string& added) {
  const std::size_t start = find_piece(text(name), old);
  change(name, start, start + old.size(), added);
}

void Editor::apply(const std::string& name, Json edits) {
  std::reverse(edits.begin(), edits.end());
  for (const Json& edit : edits) {
    change(name, offset_at(text(name), edit["range"]["start"]),
           offset_at(text(name), edit["range"]["end"]), edit["newText"]);
  }
}

std::string Editor::covered(const std::string& name, const Json& range) const {
  const std::size_t start = offset_at(text(name), range.at("start"));
  return text(name).substr(start, offset_at(text(name), range.at("end")) - start);
}

Json Editor::ask(const std::string& method, const std::string& name, const std::string& at,
                 Json more) {
  more["textDocument"]["uri"] = uri(name);
  more["position"] = position_at(text(name), find_piece(text(name), at));
  more["range"] = {{"start", position_at("", 0)},
                   {"end", position_at(text(name), text(name).size())}};
  return request("textDocument/" + method, more);
}

Lines Editor::problems(const std::string& name) {
  // This waits for the newest text. The server may have spoken of an older one before.
  ask("inlayHint", name);
  while (!published.contains(name)) receive();
  Lines lines;
  for (const Json& each : published[name])
    lines.push_back(covered(name, each["range"]) + ": " + each["message"].get<std::string>());
  return lines;
}

Lines Editor::places(const std::string& method, const std::string& name, const std::string& at) {
  Lines lines;
  for (const Json& each : ask(method, name, at)) {
    const std::string file = name_of(each.at("uri"));
    lines.push_back(file + ':' + std::to_string(each["range"]["start"]["line"].get<int>() + 1) +
                    ' ' + covered(file, each["range"]));
  }
  return lines;
}

Lines Editor::answers(const std::string& name) {
  Lines lines;
  for (const Json& each : ask("inlayHint", name)) lines.push_back(each.at("label"));
  return lines;
}

std::string Editor::rename(const std::string& name, const std::string& at, const std::string& to) {
  const Json result = ask("rename", name, at, {{"newName", to}});
  if (result.contains("message")) return result["message"];
  for (const auto& [file, edits] : result.at("changes").items()) apply(name_of(file), edits);
  return "";
}

std::string Editor::fix(const std::string& name) {
  const Json actions = ask("codeAction", name);
  if (actions.empty()) return "";
  apply(name, actions[0]["edit"]["changes"][uri(name)]);
  return actions[0]["title"];
}

}  // namespace lsp_test
