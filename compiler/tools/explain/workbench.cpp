#include "tools/explain/workbench.h"

#include <cstring>
#include <utility>

#include "probes/brief.h"
#include "probes/probes.h"
#include "text/mixfix.h"

extern "C" {
rtrs_word rtrs_primitive_int_sub(rtrs_machine*, rtrs_word, rtrs_word);
rtrs_word rtrs_primitive_int_lt(rtrs_machine*, rtrs_word, rtrs_word, rtrs_word, rtrs_word);
}

namespace trsc::explain {

using rules::Kind;

/// Turns a term of a rule into term code, whose constants lie on the argument stack.
class Workbench::Coder {
 public:
  Coder(Workbench& bench, const rules::Rule& rule, const Bindings& bindings, bool rewrites)
      : bench_(bench),
        e_(bench.e_),
        terms_(bench.theory_.terms()),
        rule_(rule),
        bindings_(bindings),
        rewrites_(rewrites) {}

  Word run(TermId root) {
    open(root);
    while (!frames_.empty()) {
      Frame& top = frames_.back();
      if (top.next < terms_.arity(top.term)) {
        open(terms_.child(top.term, top.next++));
      } else {
        const Frame done = top;
        frames_.pop_back();
        apply(done.symbol, count_ - done.count_before);
      }
    }
    return finish();
  }

  Word run(const Slice& slice) {
    add(slice, false);
    return finish();
  }

 private:
  struct Frame {
    TermId term;
    unsigned symbol;
    std::size_t next, count_before;
  };

  Word finish() {
    code_.push_back(RTRS_OP(RTRS_OP_END, 0));
    return bench_.keep([&] {
      rtrs_run_code(e_, code_.data(), &e_->arguments,
                    rewrites_ ? RTRS_CODE_INPUT : RTRS_CODE_AS_WRITTEN);
      return RTRS_POP(e_);
    });
  }

  void constant(Word word) {
    code_.push_back(RTRS_OP(RTRS_OP_CONSTANT, e_->arguments.count));
    bench_.guarded([&] { RTRS_PUSH(e_, word); });
    ++count_;
  }

  void apply(unsigned symbol, std::size_t count) {
    count_ = count_ + 1 - count;
    if (symbol == RTRS_SYMBOL_LIST) return code_.push_back(RTRS_OP(RTRS_OP_LIST, count));
    const rtrs_symbol_info* info = rtrs_symbol_info_of(e_, symbol);
    if (info->arity != count) {
      bench_.guarded([&] {
        symbol =
            rtrs_symbol_intern(e_, info->name, std::strlen(info->name),
                               static_cast<unsigned>(count), info->flags & RTRS_SYMBOL_VARIABLE);
      });
    }
    code_.push_back(RTRS_OP(RTRS_OP_APPLY, symbol));
  }

  void add(const Slice& slice, bool is_spliced) {
    if (slice.operation && slice.size() == 0) {
      const Theory& theory = bench_.theory_;
      const TermId left = theory.identity(*slice.operation, 0);
      return constant(inner(left != no_term ? left : theory.identity(*slice.operation, 1)));
    }
    for (std::size_t i = 0; i < slice.size(); ++i) {
      constant(bench_.at(slice, i));
      if (slice.operation && i > 0) apply(RTRS_FIRST_SYMBOL + *slice.operation, 2);
    }
    if (!slice.operation && !is_spliced) apply(RTRS_SYMBOL_LIST, slice.size());
  }

  Word inner(TermId term) { return Coder(bench_, rule_, bindings_, rewrites_).run(term); }

  void variable(std::uint32_t index, bool is_spliced) {
    if (index < bindings_.size() && bindings_[index].is_set()) {
      const Value& value = bindings_[index];
      return value.slice ? add(*value.slice, is_spliced) : constant(value.term);
    }
    const rules::Variable& own = rule_.variables[index];
    const char* const suffix = own.length == rules::Variable::Length::Any ? "*" : "+";
    const std::string name = is_spliced ? own.name + suffix : own.name;
    constant(bench_.keep([&] { return rtrs_placeholder(e_, name.data(), name.size()); }));
  }

  void splice(TermId term) {
    if (terms_.kind(term) == Kind::Variable) return variable(terms_.value(term), true);
    const Word value = inner(term);
    if (bench_.symbol(value) != RTRS_SYMBOL_LIST) return constant(value);
    add(bench_.elements(value), true);
  }

  void literal(TermId term) {
    const std::string& text = terms_.text(term);
    const auto make =
        terms_.kind(term) == Kind::Integer ? rtrs_integer_from_text : rtrs_string_from_bytes;
    constant(bench_.keep([&] { return make(e_, text.data(), text.size()); }));
  }

  void application(TermId term) {
    const Word function = inner(terms_.child(term, 0));
    if (bench_.symbol(function) < RTRS_FIRST_SYMBOL) return constant(function);
    frames_.push_back({term, bench_.symbol(function), 1, count_});
    for (std::size_t i = 0; i < bench_.arity(function); ++i) constant(bench_.argument(function, i));
  }

  /// The term itself, unless it is an `if_then_else_fi` whose condition chooses a branch.
  TermId chosen_branch(TermId term) {
    const Theory& theory = bench_.theory_;
    while (rewrites_ && terms_.kind(term) == Kind::Apply &&
           theory.symbol(terms_.value(term)).builtin == rules::Builtin::branch) {
      const auto truth = theory.users_symbol(bench_.symbol(inner(terms_.child(term, 0))));
      const std::string name = truth ? theory.symbol(*truth).name : "";
      if (name != "true" && name != "false") break;
      term = terms_.child(term, name == "true" ? 1 : 2);
    }
    return term;
  }

  void open(TermId term) {
    switch (term = chosen_branch(term); terms_.kind(term)) {
      case Kind::Variable:
        return variable(terms_.value(term), false);
      case Kind::Splice:
        return splice(terms_.child(term, 0));
      case Kind::Integer:
      case Kind::String:
        return literal(term);
      case Kind::ApplyVariable:
        return application(term);
      case Kind::List:
      case Kind::Primitive:
        return frames_.push_back({term, RTRS_SYMBOL_LIST, 0, count_});
      case Kind::Apply:
      case Kind::Build:
        return frames_.push_back({term, RTRS_FIRST_SYMBOL + terms_.value(term), 0, count_});
    }
  }

  Workbench& bench_;
  rtrs_engine* e_;
  const rules::Terms& terms_;
  const rules::Rule& rule_;
  const Bindings& bindings_;
  bool rewrites_;
  std::vector<unsigned> code_;
  std::vector<Frame> frames_;
  std::size_t count_ = 0;  ///< Of the terms that the code leaves so far.
};

Workbench::Workbench(rtrs_engine* engine, const Theory& theory, bool prefix_form)
    : e_(engine), theory_(theory), prefix_form_(prefix_form), base_(mark()) {}

Workbench::~Workbench() {
  release(base_);
  rtrs_output_close(e_, &text_);
}

void Workbench::guarded(const std::function<void()>& action) {
  const std::function<void()>* pointer = &action;
  const auto call = [](rtrs_engine* /*engine*/, void* data) {
    (**static_cast<const std::function<void()>**>(data))();
  };
  if (const rtrs_fault fault = rtrs_protect(e_, call, &pointer)) throw Raised{fault};
}

Word Workbench::keep(const std::function<Word()>& make) {
  guarded([&] {
    const Word word = make();
    RTRS_PUSH(e_, word);
    rtrs_collect(e_, 0);
  });
  return e_->arguments.words[mark() - 1];
}

Word Workbench::answer() {
  return keep([&] { return e_->arguments.words[base_ - 1]; });
}

std::vector<std::pair<std::size_t, Word>> Workbench::deciding_calls() {
  const std::size_t first = mark();
  guarded([&] {
    if (rtrs_push_deciding_calls(e_) > 0) rtrs_collect(e_, 0);
  });
  std::vector<std::pair<std::size_t, Word>> calls;
  for (std::size_t i = first; i < mark(); i += 2)
    calls.emplace_back(RTRS_SMALL_VALUE(e_->arguments.words[i]), e_->arguments.words[i + 1]);
  return calls;
}

Word Workbench::at(const Slice& slice, std::size_t index) const {
  return slice.is_lone ? slice.list : argument(slice.list, slice.from + index);
}

Word Workbench::list(const std::vector<Word>& elements) {
  return keep([&] { return rtrs_list_from_words(e_, elements.size(), elements.data()); });
}

Slice Workbench::operands(Word term, SymbolId operation) {
  if (theory_.is_chain(symbol(term)) && theory_.users_symbol(symbol(term)) == operation) {
    const Word list = argument(term, 0);
    return {list, 0, arity(list), false, operation};
  }
  const TermId identity = theory_.identity(operation, 0);
  const bool is_identity = identity != no_term && equal(term, normalize(identity, {}, {}));
  return {term, 0, is_identity ? 0U : 1U, true, operation};
}

bool Workbench::equal(Word a, Word b) {
  bool is_equal = false;
  guarded([&] {
    rtrs_poll(&e_->machine);  // A search may be long, and Ctrl-C must end it.
    is_equal = RTRS_EQUAL(&e_->machine, rtrs_as_written(a), rtrs_as_written(b));
  });
  return is_equal;
}

std::string Workbench::least_sort(Word term) {
  const char* name = nullptr;
  guarded([&] { name = rtrs_least_sort_name(e_, term); });
  return name;
}

Word Workbench::without_arguments(Word term, std::size_t count) {
  return keep([&] {
    for (std::size_t i = 0; i + count < arity(term); ++i) RTRS_PUSH(e_, argument(term, i));
    return rtrs_build_named(e_, symbol(term), arity(term) - count);
  });
}

Word Workbench::numeral_argument(Word integer, bool is_successor) {
  rtrs_machine* m = &e_->machine;
  const Word zero = RTRS_SMALL(0);
  const Word one = RTRS_SMALL(1);
  const Word n = rtrs_as_written(integer);
  if (rtrs_primitive_int_lt(m, is_successor ? zero : n, is_successor ? n : zero, one, zero) !=
      one) {
    return 0;
  }
  return keep(
      [&] { return rtrs_primitive_int_sub(m, is_successor ? n : zero, is_successor ? one : n); });
}

Word Workbench::as_term(const Value& value) {
  return value.slice ? Coder(*this, {}, {}, value.slice->operation.has_value()).run(*value.slice)
                     : value.term;
}

Word Workbench::build(TermId term, const rules::Rule& rule, const Bindings& bindings) {
  return Coder(*this, rule, bindings, false).run(term);
}

Word Workbench::normalize(TermId term, const rules::Rule& rule, const Bindings& bindings) {
  return Coder(*this, rule, bindings, true).run(term);
}

std::string Workbench::show(Word term) {
  text_.size = 0;
  guarded([&] { rtrs_print_brief(e_, &text_, term, RTRS_BRIEF_WIDTH, prefix_form_ ? 1 : 0); });
  return {text_.bytes, text_.size};
}

}  // namespace trsc::explain
