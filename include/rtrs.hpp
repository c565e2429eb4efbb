// C++17 over <rtrs.h>: handles are released by their owners, and failures are exceptions.
//
//   rtrs::Engine engine(calc_program());
//   rtrs::Term sum = engine.call(calc_sym_add, {engine.integer(1), engine.parse("mul(2, 3)")});
//   std::cout << sum << '\n';
//
// Terms and queries keep their engine alive. An engine and all that belongs to it are used by one
// thread at a time, but for Engine::cancel.
#ifndef RTRS_HPP
#define RTRS_HPP

#include <cstddef>
#include <exception>
#include <functional>
#include <memory>
#include <new>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rtrs.h"

namespace rtrs {

class Error : public std::runtime_error {
 public:
  Error(rtrs_status status, const char *message) : std::runtime_error(message), status_(status) {}
  rtrs_status status() const noexcept { return status_; }

 private:
  rtrs_status status_;
};

namespace detail {

using Owner = std::shared_ptr<rtrs_engine>;

inline void check(rtrs_engine *engine, rtrs_status status) {
  if (status != RTRS_OK) throw Error(status, rtrs_engine_message(engine));
}

// Calls a function of rtrs.h whose last parameter is its output.
template <class Output, class Function, class... Arguments>
Output get(const Owner &engine, Function function, Arguments... arguments) {
  Output output{};
  check(engine.get(), function(engine.get(), arguments..., &output));
  return output;
}

}  // namespace detail

struct Step;

class Term {
 public:
  Term() = default;  // the null handle
  Term(const Term &other) : engine_(other.engine_) {
    if (other) handle_ = other.get<rtrs_term>(rtrs_term_copy);
  }
  Term(Term &&other) noexcept { swap(other); }
  Term &operator=(Term other) noexcept {
    swap(other);
    return *this;
  }
  ~Term() {
    if (engine_) rtrs_term_release(engine_.get(), handle_);
  }

  void swap(Term &other) noexcept {
    engine_.swap(other.engine_);
    std::swap(handle_, other.handle_);
  }

  explicit operator bool() const noexcept { return engine_ != nullptr; }
  rtrs_term handle() const noexcept { return handle_; }

  // Hands the handle over to the caller, and becomes null.
  rtrs_term release() noexcept {
    engine_.reset();
    return std::exchange(handle_, rtrs_term{});
  }

  rtrs_kind kind() const { return get<rtrs_kind>(rtrs_term_kind); }
  rtrs_symbol symbol() const { return get<rtrs_symbol>(rtrs_term_symbol); }
  bool is(rtrs_symbol wanted) const { return kind() == RTRS_APPLICATION && symbol() == wanted; }
  std::string name() const { return get<const char *>(rtrs_term_name); }
  std::size_t arity() const { return get<std::size_t>(rtrs_term_arity); }
  Term operator[](std::size_t index) const {
    return {engine_, get<rtrs_term>(rtrs_term_argument, index)};
  }
  std::vector<Term> arguments() const {
    std::vector<Term> all(arity());
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = (*this)[i];
    return all;
  }

  long as_long() const { return get<long>(rtrs_term_long); }
  std::string as_string() const {
    const char *bytes = nullptr;
    const auto size = get<std::size_t>(rtrs_term_string, &bytes);
    return {bytes, size};
  }

  std::string print() const { return get<const char *>(rtrs_term_print); }
  std::string print_infix() const { return get<const char *>(rtrs_term_print_infix); }
  std::string print_prefix() const { return get<const char *>(rtrs_term_print_prefix); }
  std::size_t hash() const { return get<std::size_t>(rtrs_term_hash); }
  Term normalize() const { return {engine_, get<rtrs_term>(rtrs_term_normalize)}; }
  std::vector<Step> successors() const;

  friend bool operator==(const Term &a, const Term &b) {
    return a && b ? a.get<int>(rtrs_term_equal, b.handle_) != 0 : !a && !b;
  }
  friend bool operator!=(const Term &a, const Term &b) { return !(a == b); }
  friend std::ostream &operator<<(std::ostream &out, const Term &term) {
    return out << term.get<const char *>(rtrs_term_print);
  }

 private:
  friend class Engine;
  friend class Query;
  friend class Enumerator;

  Term(detail::Owner engine, rtrs_term handle) : engine_(std::move(engine)), handle_(handle) {}

  template <class Output, class Function, class... Arguments>
  Output get(Function function, Arguments... arguments) const {
    if (!engine_) throw Error(RTRS_MISUSE, "the term is the null handle");
    return detail::get<Output>(engine_, function, handle_, arguments...);
  }

  detail::Owner engine_;
  rtrs_term handle_{};
};

// A transition's label, which may be empty, and the state that it leads to.
struct Step {
  std::string label;
  Term state;
};

inline std::vector<Step> Term::successors() const {
  rtrs_term handle{};
  const rtrs_term labels_handle = get<rtrs_term>(rtrs_term_successors, &handle);
  const Term states(engine_, handle), labels(engine_, labels_handle);
  std::vector<Step> steps(states.arity());
  for (std::size_t i = 0; i < steps.size(); ++i) steps[i] = {labels[i].as_string(), states[i]};
  return steps;
}

// A parameter that takes `{a, b}` or a vector of terms. It borrows their handles for one call.
class Terms {
 public:
  Terms() = default;
  template <class... More>
  Terms(const Term &first, const More &...more) {
    static_assert(sizeof...(more) < few, "pass this many terms in a std::vector");
    for (const Term *term : {&first, &more...}) few_[size_++] = term->handle();
  }
  Terms(const std::vector<Term> &terms) : size_(terms.size()) {
    if (size_ > few) many_.resize(size_);
    rtrs_term *handles = size_ > few ? many_.data() : few_;
    for (const Term &term : terms) *handles++ = term.handle();
  }

  std::size_t size() const noexcept { return size_; }
  const rtrs_term *data() const noexcept { return size_ > few ? many_.data() : few_; }

 private:
  static constexpr std::size_t few = 16;
  std::size_t size_ = 0;
  rtrs_term few_[few];
  std::vector<rtrs_term> many_;
};

class Query {
 public:
  Query(const Term &term, const Terms &variables)
      : engine_(term.engine_),
        handle_(term.get<rtrs_query>(rtrs_query_new, variables.size(), variables.data())) {}
  Query(const Query &) = delete;
  Query(Query &&other) noexcept
      : engine_(std::move(other.engine_)), handle_(std::exchange(other.handle_, rtrs_query{})) {}
  Query &operator=(Query other) noexcept {
    engine_.swap(other.engine_);
    std::swap(handle_, other.handle_);
    return *this;
  }
  ~Query() { rtrs_query_release(engine_.get(), handle_); }

  // A null term leaves its variable free.
  Term run(const Terms &values) const {
    return {engine_,
            detail::get<rtrs_term>(engine_, rtrs_query_run, handle_, values.size(), values.data())};
  }

 private:
  friend class Enumerator;

  detail::Owner engine_;
  rtrs_query handle_;
};

// All values that make an mCRL2 condition true. The condition must outlive it.
class Enumerator {
 public:
  // The variables that get a null term are enumerated.
  Enumerator(const Query &condition, const Terms &values)
      : engine_(condition.engine_),
        count_(values.size()),
        handle_(detail::get<rtrs_enumerator>(engine_, rtrs_enumerator_new, condition.handle_,
                                             count_, values.data())) {}
  Enumerator(const Enumerator &) = delete;
  Enumerator &operator=(const Enumerator &) = delete;
  ~Enumerator() { rtrs_enumerator_release(engine_.get(), handle_); }

  // Gives a value for each of the condition's variables, or false if there are no more.
  bool next(std::vector<Term> &values) {
    std::vector<rtrs_term> handles(count_);
    values.reserve(count_);
    if (!detail::get<int>(engine_, rtrs_enumerator_next, handle_, count_, handles.data()))
      return false;
    values.clear();
    for (const rtrs_term handle : handles) values.push_back({engine_, handle});
    return true;
  }

 private:
  detail::Owner engine_;
  std::size_t count_;
  rtrs_enumerator handle_;
};

// Copies are the same engine.
// A whole specification that is loaded from bytecode. Its engines keep it alive.
class Program {
 public:
  static Program load(std::string_view bytes) {
    return Program(rtrs_program_load, bytes.data(), bytes.size());
  }
  static Program load_file(const std::string &path) {
    return Program(rtrs_program_load_file, path.c_str());
  }

  const rtrs_program *handle() const noexcept { return program_.get(); }

 private:
  template <class Function, class... Arguments>
  explicit Program(Function *function, Arguments... arguments) {
    const rtrs_program *program = nullptr;
    char message[1024] = "";
    const rtrs_status status = function(arguments..., &program, message, sizeof message);
    if (status != RTRS_OK) throw Error(status, message);
    program_.reset(program, rtrs_program_free);
  }

  std::shared_ptr<const rtrs_program> program_;
};

class Engine {
 public:
  explicit Engine(const rtrs_program *program) : engine_(make_engine(program), rtrs_engine_free) {}
  explicit Engine(const Program &program)
      : engine_(make_engine(program.handle()),
                [program](rtrs_engine *engine) { rtrs_engine_free(engine); }) {}

  // For an engine that something else frees.
  static Engine borrow(rtrs_engine *engine) {
    return Engine(detail::Owner(detail::Owner(), engine));
  }

  rtrs_engine *handle() const noexcept { return engine_.get(); }
  void set_max_memory(std::size_t bytes) const { rtrs_engine_set_max_memory(handle(), bytes); }
  void set_max_cases(std::size_t count) const { rtrs_engine_set_max_cases(handle(), count); }
  void clear_memo() const noexcept { rtrs_engine_clear_memo(handle()); }
  void cancel() const noexcept { rtrs_engine_cancel(handle()); }
  void withdraw_cancel() const noexcept { rtrs_engine_withdraw_cancel(handle()); }
  void set_data(void *data) const noexcept { rtrs_engine_set_data(handle(), data); }
  void *data() const noexcept { return rtrs_engine_data(handle()); }

  // Each adds a plug-in's rules.
  void load(std::string_view bytes) const {
    detail::check(handle(), rtrs_engine_load(handle(), bytes.data(), bytes.size()));
  }
  void load_file(const std::string &path) const {
    detail::check(handle(), rtrs_engine_load_file(handle(), path.c_str()));
  }

  rtrs_symbol symbol(const std::string &name, std::size_t arity) const {
    return detail::get<rtrs_symbol>(engine_, rtrs_symbol_lookup, name.c_str(), arity);
  }

  Term make(rtrs_symbol symbol, const Terms &arguments = {}) const {
    return term(rtrs_term_make, symbol, arguments.size(), arguments.data());
  }
  Term call(rtrs_symbol symbol, const Terms &arguments = {}) const {
    return term(rtrs_term_call, symbol, arguments.size(), arguments.data());
  }
  Term list(const Terms &elements = {}) const {
    return term(rtrs_term_make_list, elements.size(), elements.data());
  }
  Term integer(long value) const { return term(rtrs_term_make_long, value); }
  Term integer(const std::string &numeral) const {
    return term(rtrs_term_make_integer, numeral.c_str());
  }
  Term string(std::string_view bytes) const {
    return term(rtrs_term_make_string, bytes.data(), bytes.size());
  }
  Term variable(const std::string &name) const {
    return term(rtrs_term_make_variable, name.c_str());
  }
  Term parse(std::string_view text) const {
    return term(rtrs_term_parse, text.data(), text.size());
  }

  // From handles of the C interface: the first takes one over, and the second leaves it be.
  Term adopt(rtrs_term handle) const { return {engine_, handle}; }
  Term copy(rtrs_term handle) const { return term(rtrs_term_copy, handle); }

 private:
  static rtrs_engine *make_engine(const rtrs_program *program) {
    rtrs_engine *engine = nullptr;
    const rtrs_status status = rtrs_engine_new(program, &engine);
    if (status != RTRS_OK) throw Error(status, rtrs_status_text(status));
    return engine;
  }

  explicit Engine(detail::Owner engine) : engine_(std::move(engine)) {}

  template <class Function, class... Arguments>
  Term term(Function function, Arguments... arguments) const {
    return {engine_, detail::get<rtrs_term>(engine_, function, arguments...)};
  }

  detail::Owner engine_;
};

// The body of an extern function, since no exception may leave one. `body` takes the Engine and
// gives the result, or a null Term if the function doesn't apply.
template <class Body>
rtrs_status run_extern(rtrs_engine *engine, rtrs_term *result, Body body) noexcept {
  try {
    Engine borrowed = Engine::borrow(engine);
    *result = body(borrowed).release();
    return RTRS_OK;
  } catch (const Error &error) {
    rtrs_extern_fail(engine, error.what());
    return error.status();
  } catch (const std::bad_alloc &) {
    return RTRS_OUT_OF_MEMORY;
  } catch (const std::exception &error) {
    return rtrs_extern_fail(engine, error.what());
  } catch (...) {
    return rtrs_extern_fail(engine, "an unknown exception");
  }
}

}  // namespace rtrs

template <>
struct std::hash<rtrs::Term> {
  std::size_t operator()(const rtrs::Term &term) const { return term.hash(); }
};

#endif
