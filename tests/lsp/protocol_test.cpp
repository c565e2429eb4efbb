#include "editor.h"

namespace lsp_test {
namespace {

TEST(Protocol, AMalformedMessageGetsAnErrorAndTheServerStaysUp) {
  const std::string deep = std::string(200'000, '[') + std::string(200'000, ']');
  const std::vector<std::pair<std::string, int>> cases{
      {with_header("{\"id\": "), -32700},
      {with_header("\"\xFF\""), -32700},
      {with_header(""), -32700},
      {"Content-Type: x\r\n\r\n{}", -32700},
      {"Content-Length: -1\r\n\r\n", -32700},
      {"Content-Length: 99999999999\r\n\r\n{}", -32700},
      {"{\"id\": 1, \"method\": \"shutdown\"}\n", -32700},
      {std::string(100'000, 'x'), -32700},
      {with_header("[]"), -32600},
      {with_header(deep), -32600},
      {with_header(R"({"id": 1})"), -32600},
      {with_header(R"({"method": "shutdown", "id": )" + deep + "}"), -32600},
      {with_header(R"({"id": 1, "method": "initialize"})"), -32600},
      {with_header(R"({"id": 1, "method": "nothing"})"), -32601},
      {with_header(R"({"id": 1, "method": "textDocument/hover", "params": )" + deep + "}"), -32602},
      {with_header(
           R"({"id": 1, "method": "textDocument/hover", "params": {"textDocument": {"uri": "x"}}})"),
       -32602},
  };
  Editor editor;
  editor.open("a.trs", "f = a");
  editor.problems("a.trs");
  for (const auto& [bytes, code] : cases) {
    SCOPED_TRACE(bytes.substr(0, 80));
    editor.server.write(bytes);
    editor.send({{"method", "$/unknown"}});
    EXPECT_EQ(editor.receive()["error"]["code"], code);
    EXPECT_THAT(editor.places("references", "a.trs", "a"), ElementsAre("a.trs:1 a"));
  }
}

TEST(Protocol, AFaultyChangeChangesNothing) {
  Editor editor;
  editor.open("a.trs", "f = a");
  editor.problems("a.trs");
  const Json changes =
      Json::array({{{"text", "lost"}}, {{"text", ""}, {"range", {{"start", {{"line", -1}}}}}}});
  editor.send({{"method", "textDocument/didChange"},
               {"params",
                {{"textDocument", {{"uri", editor.uri("a.trs")}}}, {"contentChanges", changes}}}});
  EXPECT_THAT(editor.receive()["params"]["message"], HasSubstr("'line' must be a natural number"));
  EXPECT_THAT(editor.places("references", "a.trs", "a"), ElementsAre("a.trs:1 a"));
}

TEST(Protocol, WhatIsNoTextIsRefused) {
  Editor editor;
  editor.open("a.rec", "REC-SPEC A\n#include \"/dev/stdin\"\nEND-SPEC");
  EXPECT_THAT(editor.problems("a.rec"), ElementsAre(HasSubstr("a pipe or a device")));
  editor.open("a.trs", std::string("f = a\0", 6));
  EXPECT_THAT(editor.problems("a.trs"), ElementsAre(HasSubstr("zero bytes")));
}

TEST(Protocol, TheExitStatusSaysWhetherItWasShutDown) {
  const auto serve = [](const Lines& bodies) {
    std::string input;
    for (const std::string& body : bodies) input += with_header(body);
    return harness::run({harness::trsc_path(), "lsp"}, {.input = input});
  };
  const std::string start = R"({"id": 1, "method": "initialize"})",
                    stop = R"({"id": 2, "method": "shutdown"})", exit = R"({"method": "exit"})";
  EXPECT_EQ(serve({start, stop, exit}).status, 0);
  EXPECT_EQ(serve({start, exit}).status, 1);
  EXPECT_EQ(serve({start}).status, 1);
  EXPECT_THAT(serve({stop}).out, HasSubstr("-32002"));
}

}  // namespace
}  // namespace lsp_test
