#include "program/specifications.h"

#include <map>

namespace program {
namespace {

using harness::Mode;
using harness::Rewriter;

constexpr const char* kPlain = R"(
plus(z, N) = N
plus(s(M), N) = s(plus(M, N))
same(X, X) = true
same(_, _) = false
id(X) = X
is_nil(Nil()) = true
|+|(z, X) = X
grow(stop(X)) = X
grow(X) = grow(pair(X, X))
deep(X) = s(deep(X))
spin = spin
double(z, T) = T
double(s(N), T) = double(N, pair(T, T))
)";

constexpr const char* kSorted = R"(
imports Int String
sorts Nat Set
functions
  z : Nat
  s(Nat) : Nat
  plus(Nat, Nat) : Nat
  set(Nat*) : Set
  some(Nat+) : Set
  member(Nat, Set) : Bool
  fib(Int) : Int
  square(Int) : Int
  twice(String) : String
  kept(Int) : Int {memo}
  keep_all(Int) : Int
  hoard(Int, Set) : Int
  chain(Set, Set) : Set
variables
  N, m : Nat
  S : Set
equations
  plus(z, N) = N
  plus(s(m), N) = s(plus(m, N))
  member(N, set([_*, N, _*])) = true
  int_lt(I, 2) = true ==> fib(I) = I
  fib(I) = int_add(fib(int_sub(I, 1)), fib(int_sub(I, 2)))
  square(0) = 0
  square(I) = square(int_mul(I, I))
  twice("") = ""
  twice(T) = twice(str_concat(T, T))
  kept(I) = int_add(I, 1)
  keep_all(-1) = 0
  keep_all(I) = keep_all(kept(I))
  hoard(0, chain(S, S)) = 0
  hoard(I, S) = hoard(int_sub(I, 1), chain(S, S))
eval
  plus(s(z), s(z))
  fib(10)
)";

const Rewriter& compiled(const char* text, Mode mode) {
  static std::map<std::pair<const char*, Mode>, Rewriter> known;
  auto found = known.find({text, mode});
  if (found == known.end()) {
    found = known.emplace(std::pair(text, mode), Rewriter::from_text(text, mode)).first;
  }
  return found->second;
}

}  // namespace

const Rewriter& plain(Mode mode) { return compiled(kPlain, mode); }
const Rewriter& sorted(Mode mode) { return compiled(kSorted, mode); }

std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  result.reserve(text.size() * count);
  for (; count > 0; --count) result += text;
  return result;
}

}  // namespace program
