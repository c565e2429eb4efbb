#include "targets.h"

#include <array>
#include <cstdlib>
#include <deque>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "backends/bytecode/loaded_program.h"
#include "backends/emit/c_file.h"
#include "driver/session.h"
#include "main/goal.h"
#include "main/property.h"
#include "readers/formats.h"
#include "text/answers.h"
#include "text/json.h"
#include "text/printer.h"
#include "text/reader.h"
#include "tools/format/format.h"
#include "tools/lsp/serve.h"

namespace fuzz {
namespace {

using namespace trsc;

driver::Settings strictest(const std::string& format) {
  return {.format = format, .checks = {true, true, true}, .verify = true};
}

std::string compile(const std::string& format, std::string_view text) {
  driver::Session session(strictest(format), "input", text);
  const auto program = session.with_fast_functions();
  if (program) emit::c_file(*program, "", "");
  std::string messages;
  bool has_errors = false;
  for (const driver::Report& report : session.take_reports()) {
    messages += report.diagnostics.render(session.context().sources);
    has_errors = has_errors || report.diagnostics.has_errors();
  }
  if (!program && !has_errors) throw std::logic_error("refused with no message");
  return messages;
}

// One for each way of reading terms. Their rules end on any term.
constexpr std::array<std::pair<const char*, const char*>, 5> specifications{{
    {"trs", "imports String\nf(X) = g(X, [X])  rest([_, X*]) = [X*]"},
    {"trs",
     "imports Int\nsorts N functions z : N  s(N) : N  f(N*, Int) : N  g(N -> N, lazy N) : N\n"
     "variables F : N -> N  X : N  equations g(F, X) = F(X)"},
    {"wst", "(VAR x) (RULES +(0, x) -> x  f(x) -> s(x))"},
    {"maude",
     "fmod M is pr QID . sorts P N . subsort P < N . op z : -> N . op s : N -> P .\n"
     "op _;_ : N N -> N [assoc] . op f : Qid -> N . var X : N . eq s(s(X)) = X . endfm"},
    {"mcrl2",
     "sort D = struct z | s(p: D)?is_s; E = struct z | e;\n"
     "map f: Nat -> Nat; f: List(D) -> D; g: (Nat -> Nat) -> Nat -> Int;\n"
     "var n: Nat; h: Nat -> Nat; eqn f(n) = n + 1; g(h)(n) = h(n);"},
}};

struct Rewriter {
  Rewriter(const char* format, const char* text)
      : program(driver::Session(strictest(format), "input", text).translated().value()),
        loaded(program) {}

  flow::Program program;
  bytecode::LoadedProgram loaded;
};

void answer_all(rtrs_engine* engine, void* data) {
  auto* const source = static_cast<rtrs_source*>(data);
  for (const rtrs_input* input = nullptr;
       input = rtrs_clear_input(engine), rtrs_read_term(engine, source) != 0;) {
    rtrs_run_code(engine, input->code, &input->words, RTRS_CODE_INPUT);
    rtrs_output out{};
    rtrs_print_symbols(engine, &out, RTRS_POP(engine), 0);
    rtrs_output_close(engine, &out);
  }
}

/// Runs the body on a new engine. Gives the message of a fault, or nothing.
std::string fault_of(const Rewriter& rewriter, void (*body)(rtrs_engine*, void*), void* data) {
  constexpr std::size_t memory_cap = std::size_t{64} << 20;
  rtrs_engine* engine = nullptr;
  std::array<char, RTRS_MESSAGE_SIZE> why{};
  if (rtrs_create_engine(rewriter.loaded.get(), &engine, why.data()) != RTRS_FAULT_NONE) {
    throw std::logic_error(why.data());
  }
  rtrs_set_memory_cap(engine, memory_cap);
  std::string message;
  if (rtrs_protect(engine, body, data) != RTRS_FAULT_NONE) {
    message = engine->message + std::string("\n");
  }
  rtrs_destroy_engine(engine);
  return message;
}

std::string answer_with(const Rewriter& rewriter, std::string_view text) {
  rtrs_source source;
  rtrs_source_from_memory(&source, "input", text.data(), text.size());
  return fault_of(rewriter, answer_all, &source);
}

std::string read_terms(std::string_view text) {
  static std::deque<Rewriter> rewriters;
  while (rewriters.size() < specifications.size()) {
    const auto& [format, rules] = specifications.at(rewriters.size());
    rewriters.emplace_back(format, rules);
  }
  std::string messages;
  for (const Rewriter& rewriter : rewriters) messages += answer_with(rewriter, text);
  return messages;
}

/// Every kind of syntax, with overloading and ambiguity.
std::string read_mixfix(std::string_view text) {
  static const Rewriter rewriter("maude", R"(fmod M is
    pr FLOAT . sorts E L{E} T . subsort E < L{E} . var X : E .
    ops a 0 : -> E .  op a : -> T .  op g : E -> E [iter] .  op h : Float -> E .  op h : Float -> T .
    op __ : L{E} L{E} -> L{E} [assoc] .  op _-_ : E E -> E .  op _! : E -> E .
    op [_,_] : T L{E} -> T [format (d s d n d d)] .  op if_then_ : Bool T -> T .
  endfm)");
  return answer_with(rewriter, text);
}

struct Query {
  std::string pattern, condition, formula;
  rtrs_goal goal{};
  rtrs_property property{};
};

void read_query(rtrs_engine* engine, void* data) {
  auto* const query = static_cast<Query*>(data);
  rtrs_read_goal(engine, &query->goal, query->pattern.c_str(), query->condition.c_str());
  rtrs_read_property(engine, &query->property, query->formula.c_str());
}

/// A line each for --search, --where and --ltl.
std::string read_queries(std::string_view text) {
  static const Rewriter rewriter("trs", R"(imports Int
    at(N, [X, Xs*]) ~> at(add(N, 1), [Xs*])
    holds(at(N, _), N) = true
    done(at(_, [])) = true)");
  Query query;
  std::istringstream lines{std::string(text)};
  for (std::string* part : {&query.pattern, &query.condition, &query.formula}) {
    std::getline(lines, *part);
  }
  return fault_of(rewriter, read_query, &query);
}

void push_json(rtrs_engine* engine, rtrs_source* source) {
  const rtrs_input* input = rtrs_clear_input(engine);
  rtrs_read_json(engine, source);
  rtrs_run_code(engine, input->code, &input->words, RTRS_CODE_INPUT);
}

/// What is written as JSON must read back as the same term.
void answer_in_json(rtrs_engine* engine, void* data) {
  push_json(engine, static_cast<rtrs_source*>(data));
  rtrs_output out{};
  rtrs_print_json(engine, &out, engine->arguments.words[engine->arguments.count - 1]);
  rtrs_source written;
  rtrs_source_from_memory(&written, "written", out.bytes, out.size);
  const auto read_back = [](rtrs_engine* e, void* source) {
    push_json(e, static_cast<rtrs_source*>(source));
  };
  const rtrs_fault fault = rtrs_protect(engine, read_back, &written);
  if (fault == RTRS_FAULT_MEMORY) rtrs_raise_again(engine);
  if (fault != RTRS_FAULT_NONE) std::abort();
  const rtrs_word second = RTRS_POP(engine);
  const rtrs_word first = RTRS_POP(engine);
  if (!RTRS_EQUAL(&engine->machine, first, second)) std::abort();
}

std::string read_json(std::string_view text) {
  static const Rewriter rewriter("trs", "imports Std\nf(X) = (X, map_of([(X, X)]))");
  rtrs_source source;
  rtrs_source_from_memory(&source, "input", text.data(), text.size());
  return fault_of(rewriter, answer_in_json, &source);
}

std::string format_twice(std::string_view text) {
  const format::Result first = format::format_text("input", text);
  std::string messages = first.diagnostics.render(first.sources);
  if (messages.find("this is a fault in trsc") != std::string::npos && !first.text &&
      first.diagnostics.all()[0].place.file == Place::no_file) {
    throw std::logic_error(messages);
  }
  if (first.text && format::format_text("input", *first.text).text != first.text)
    throw std::logic_error("a second run changes the layout");
  return messages;
}

// Most changes to a body would spoil its length. So after a first `{`, each line gets a header.
std::string talk_to_server(std::string_view bytes) {
  std::string input(bytes);
  std::istringstream lines(bytes.starts_with('{') ? std::exchange(input, {}) : "");
  for (std::string line; std::getline(lines, line);)
    input += "Content-Length: " + std::to_string(line.size()) + "\r\n\r\n" + line;
  const std::string replies = lsp::replies_to(input, strictest(""));
  if (replies.find(R"({"code":-32603)") != std::string::npos ||
      replies.find(R"("message":"trsc could not finish)") != std::string::npos) {
    throw std::logic_error(replies);
  }
  return replies.find(R"({"error":)") == std::string::npos ? "" : "error: " + replies;
}

}  // namespace

std::vector<std::string> target_names() {
  std::vector<std::string> names = readers::format_names();
  names.insert(names.end(),
               {"arm", "terms", "mixfix", "queries", "json", "fmt", "lsp", "bytecode"});
  return names;
}

std::string run_target(const std::string& name, std::string_view bytes) {
  if (name == "lsp") return talk_to_server(bytes);
  if (name == "fmt") return format_twice(bytes);
  if (name == "bytecode") return load_bytecode(std::string(bytes));
  if (name == "json") return read_json(bytes);
  if (name == "mixfix") return read_mixfix(bytes);
  if (name == "queries") return read_queries(bytes);
  return name == "terms" ? read_terms(bytes) : compile(name, bytes);
}

}  // namespace fuzz
