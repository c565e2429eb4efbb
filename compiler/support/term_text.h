#pragma once

#include <string>
#include <utility>
#include <vector>

#include "support/term_pool.h"

namespace trsc {

/// The texts before, between and after a term's children. One alone stands for the whole term.
using Pieces = std::vector<std::string>;

inline Pieces bracketed(std::string opening, std::size_t count, const char* separator,
                        const char* closing) {
  Pieces pieces(count + 1, separator);
  pieces.front() = std::move(opening);
  pieces.back() = count == 0 ? pieces.front() + closing : closing;
  return pieces;
}

/// `f(a, b)`, or `f` alone.
inline Pieces prefix_pieces(const std::string& name, std::size_t arity) {
  return arity == 0 ? Pieces{name} : bracketed(name + '(', arity, ", ", ")");
}

/// Writes a term of any depth, in the notation that `pieces_of(term, its parent or no_term)` gives.
/// It stops with "..." after about `limit` bytes.
template <class Pool, class PiecesOf>
std::string term_text(const Pool& terms, TermId root, std::size_t limit,
                      const PiecesOf& pieces_of) {
  struct Frame {
    TermId term;
    Pieces pieces;
    std::size_t next = 0;
  };
  std::string text;
  for (std::vector<Frame> path{{root, pieces_of(root, no_term)}}; !path.empty();) {
    if (text.size() > limit) return text + "...";
    Frame& frame = path.back();
    text += frame.pieces[frame.next];
    if (frame.next == terms.arity(frame.term) || frame.pieces.size() == 1) {
      path.pop_back();
    } else {
      const TermId child = terms.child(frame.term, frame.next++);
      path.push_back({child, pieces_of(child, frame.term)});
    }
  }
  return text;
}

}  // namespace trsc
