// Every block is written once, and control leaves it by a `goto` unless it falls into the right
// block. So the choices here can make the code ugly, but never wrong.
#include "backends/emit/structure.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "backends/emit/c_text.h"

namespace trsc::emit {
namespace {

using flow::BlockId;
using flow::no_block;
using Lines = std::vector<Line>;

constexpr unsigned deepest_nesting = 6;  // C89 promises 15 levels, and one of these may take two.
constexpr std::size_t longest_guarded_code = 10;

template <class Action>
void for_each_branch(BlockCode& block, const Action& action) {
  for (BranchGroup& group : block.groups) std::ranges::for_each(group.branches, action);
  if (block.rest) action(*block.rest);
}

bool only_jumps(const BlockCode& block) {
  return !block.is_named && block.lines.empty() && block.groups.empty() && block.rest &&
         block.rest->moves.empty();
}

void append_indented(Lines& out, Lines lines) {
  for (Line& each : lines) {
    if (!each.is_at_margin) each.text.insert(0, "  ");
    out.push_back(std::move(each));
  }
}

/// Empty unless they are all simple statements, and short enough together.
std::string on_one_line(const Lines& lines, std::size_t room) {
  std::string text;
  for (const Line& each : lines) {
    if (!each.text.ends_with(';') || each.text.find("if (") != std::string::npos) return "";
    text += (text.empty() ? "" : " ") + each.text;
  }
  return lines.size() == 1 || text.size() <= room ? text : "";
}

class Structurer {
 public:
  Structurer(std::vector<BlockCode> blocks, const std::function<std::string(BlockId)>& label)
      : blocks_(std::move(blocks)), label_(label), facts_(blocks_.size()) {}

  std::string text() {
    skip_jumps_to_jumps();
    find_dominators();
    Lines lines = level(top_level_, no_block, 0, "");
    std::string text;
    for (const Line& each : lines) {
      if (each.labelled && !blocks_[*each.labelled].is_named) continue;
      text += (each.is_at_margin ? "" : "  ") + each.text + '\n';
    }
    return text;
  }

 private:
  struct Facts {
    unsigned ways_in = 0;
    BlockId dominator = no_block;  ///< The immediate one, by forward branches alone.
    bool is_inlined = false;       ///< It stands at its one way in.
    std::vector<BlockId> joins;    ///< The other blocks that it dominates immediately, last first.
    std::size_t size = 0;          ///< Lines, with all that it dominates.
  };

  void skip_jumps_to_jumps() {
    for (auto id = static_cast<BlockId>(blocks_.size()); id-- > 0;) {
      BlockCode& block = blocks_[id];
      for_each_branch(block, [&](Branch& branch) {
        if (branch.target > id && only_jumps(blocks_[branch.target]))
          branch.target = blocks_[branch.target].rest.value().target;
      });
      const auto is_needless = [&](const Branch& branch) {
        return branch.target == block.rest->target && branch.moves == block.rest->moves;
      };
      while (!block.groups.empty() &&
             std::ranges::all_of(block.groups.back().branches, is_needless))
        block.groups.pop_back();
    }
  }

  BlockId common_dominator(BlockId a, BlockId b) const {
    while (a != b && a != no_block && b != no_block) {
      BlockId& later = a > b ? a : b;
      later = facts_[later].dominator;
    }
    return a == b ? a : no_block;
  }

  void find_dominators() {
    // What no branch enters may still hold a return address, so only mere jumps are dropped.
    const auto is_skipped = [&](BlockId id) {
      return id > 0 && facts_[id].ways_in == 0 && only_jumps(blocks_[id]);
    };
    for (BlockCode& block : blocks_)
      for_each_branch(block, [&](const Branch& branch) { ++facts_[branch.target].ways_in; });
    std::vector<bool> is_dropped(blocks_.size());
    std::vector<bool> is_entered(blocks_.size());
    for (BlockId id = 0; id < blocks_.size(); ++id) is_dropped[id] = is_skipped(id);
    for (BlockId id = 0; id < blocks_.size(); ++id) {
      for_each_branch(blocks_[id], [&](const Branch& branch) {
        Facts& target = facts_[branch.target];
        if (is_dropped[id]) --target.ways_in;
        if (is_dropped[id] || branch.target <= id) return;
        target.dominator = is_entered[branch.target] ? common_dominator(target.dominator, id) : id;
        is_entered[branch.target] = true;
      });
    }
    for (auto id = static_cast<BlockId>(blocks_.size()); id-- > 0;) {
      if (is_dropped[id]) continue;
      Facts& own = facts_[id];
      own.size += blocks_[id].lines.size() + blocks_[id].groups.size();
      if (own.dominator == no_block) {
        top_level_.push_back(id);
        continue;
      }
      own.is_inlined = own.ways_in == 1 && !blocks_[id].is_named;
      facts_[own.dominator].size += own.size;
      if (!own.is_inlined) facts_[own.dominator].joins.push_back(id);
    }
  }

  /// The code between one pair of braces: the `pending` blocks, last first, and all that they
  /// dominate. Falling off its end leads to `after`.
  Lines level(std::vector<BlockId> pending, BlockId after, unsigned depth,
              std::string_view comment) {
    Lines out;
    while (!pending.empty()) {
      const BlockId id = pending.back();
      pending.pop_back();
      BlockCode& block = blocks_[id];
      if (!facts_[id].is_inlined) out.push_back({label_(id) + ':', true, id});
      if (!block.comment.empty() && std::exchange(comment, block.comment) != block.comment)
        out.push_back({c_comment(block.comment)});
      out.insert(out.end(), block.lines.begin(), block.lines.end());
      if (depth == deepest_nesting) give_labels_to_arms(id);
      pending.insert(pending.end(), facts_[id].joins.begin(), facts_[id].joins.end());
      if (!block.rest) continue;

      const BlockId next = pending.empty() ? after : pending.back();
      choose_last_arm(block, next);
      const Branch& rest = *block.rest;
      for (const BranchGroup& group : block.groups) {
        const bool precedes_jump =
            &group == &block.groups.back() && rest.moves.empty() && !is_inlined(rest);
        write_group(group, precedes_jump ? rest.target : no_block, depth, comment, out);
      }
      write_transfer(rest, next, out);
      if (is_inlined(rest)) pending.push_back(rest.target);
    }
    // A label needs a statement.
    const auto last = std::find_if(out.rbegin(), out.rend(),
                                   [](const Line& each) { return !each.text.starts_with("/*"); });
    if (last != out.rend() && last->is_at_margin) out.push_back({";"});
    return out;
  }

  bool is_inlined(const Branch& branch) const { return facts_[branch.target].is_inlined; }

  void give_labels_to_arms(BlockId id) {
    for_each_branch(blocks_[id], [&](const Branch& branch) {
      if (std::exchange(facts_[branch.target].is_inlined, false))
        facts_[id].joins.push_back(branch.target);
    });
    std::ranges::sort(facts_[id].joins, std::greater{});
  }

  /// Turns the last test around, if the other way is the better one to stand under the `if`.
  void choose_last_arm(BlockCode& block, BlockId next) const {
    if (block.groups.empty() || !block.groups.back().opening.empty()) return;
    Branch& tested = block.groups.back().branches[0];
    Branch& rest = block.rest.value();
    const auto suits_arm = [&](const Branch& arm, const Branch& other) {
      const std::size_t size = facts_[arm.target].size;
      if (!is_inlined(arm)) return arm.target != next;
      if (is_inlined(other)) return size <= facts_[other.target].size;
      return size <= (other.target == next ? longest_guarded_code : 1);
    };
    const bool is_decided_by_rest = is_inlined(rest) && !is_inlined(tested);
    if (is_decided_by_rest ? !suits_arm(rest, tested) : suits_arm(tested, rest)) return;
    rest.test = tested.test.value().opposite();
    tested.test.reset();
    std::swap(tested, rest);
  }

  /// The moves, and a jump unless the target is inlined or comes `next`.
  void write_transfer(const Branch& branch, BlockId next, Lines& out) {
    if (!is_inlined(branch) && branch.target != next) {
      blocks_[branch.target].is_named = true;
      out.push_back({branch.moves + "goto " + label_(branch.target) + ';'});
    } else if (!branch.moves.empty()) {
      out.push_back({branch.moves.substr(0, branch.moves.size() - 1)});
    }
  }

  void write_group(const BranchGroup& group, BlockId after, unsigned depth,
                   std::string_view comment, Lines& out) {
    if (group.opening.empty()) return write_arm(group.branches[0], after, depth, comment, out);
    Lines arms;
    for (const Branch& branch : group.branches) write_arm(branch, no_block, depth, comment, arms);
    if (group.is_total) arms.push_back({"default: RTRS_UNREACHABLE();"});
    out.push_back({group.opening + " {"});
    append_indented(out, std::move(arms));
    out.push_back({"}"});
  }

  void write_arm(const Branch& branch, BlockId after, unsigned depth, std::string_view comment,
                 Lines& out) {
    Lines body;
    write_transfer(branch, after, body);
    if (is_inlined(branch)) {
      assert(depth < deepest_nesting);
      Lines code = level({branch.target}, after, depth + 1, comment);
      body.insert(body.end(), code.begin(), code.end());
    }
    const std::string head = branch.test                 ? "if (" + branch.test->holds + ") "
                             : branch.case_value.empty() ? ""
                                                         : "case " + branch.case_value + ": ";
    const std::size_t taken = head.size() + 2 * std::size_t{depth + 3};
    const std::string text = on_one_line(body, line_width - std::min(taken, line_width));
    const bool needs_braces = branch.test && (text.empty() || std::ranges::count(text, ';') > 1);
    if (!text.empty()) return out.push_back({head + (needs_braces ? "{ " + text + " }" : text)});
    if (head.empty()) return void(out.insert(out.end(), body.begin(), body.end()));
    out.push_back({needs_braces ? head + '{' : head.substr(0, head.size() - 1)});
    append_indented(out, std::move(body));
    if (needs_braces) out.push_back({"}"});
  }

  std::vector<BlockCode> blocks_;
  const std::function<std::string(BlockId)>& label_;
  std::vector<Facts> facts_;
  std::vector<BlockId> top_level_;  ///< Those that nothing dominates, last first.
};

}  // namespace

std::string structured(std::vector<BlockCode> blocks,
                       const std::function<std::string(flow::BlockId)>& label) {
  return Structurer(std::move(blocks), label).text();
}

}  // namespace trsc::emit
