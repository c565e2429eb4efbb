#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "speculate/paths.h"
#include "speculate/plan.h"

namespace trsc::speculate {

/// What a fast function may return, for certain.
struct ResultType {
  Type boxed;
  std::vector<Type> unboxed_fields;  ///< Empty if it never gives RTRS_UNBOXED.

  void add(const ResultType& other);
  bool operator==(const ResultType&) const = default;
};

/// What the specialisers of all functions share.
struct Surroundings {
  const flow::Program& program;
  const Passes& disabled;
  std::vector<FunctionPlan> plans;
  /// Of a function that is about to be called. Within a component it grows from round to round.
  std::function<ResultType(std::uint32_t function)> result_of;
  /// A return address at which the big loop starts that block, with its frame and then its live
  /// registers.
  std::function<Operand(std::uint32_t function, BlockId block)> resumption;
  std::size_t size_limit = 0;  ///< Past it, a function inlines only what is smaller than a call.
};

struct Specialised {
  flow::FastFunction function;
  ResultType result;
  Report report;
};

/// Runs a function's blocks on values that are only partly known, and writes down what is left to
/// do at run time. Paths part at tests, and merge again at the next block that has work in it, so
/// each knows the outcome of the tests before that. An inlined callee is run in the same way.
/// control.cpp walks the blocks, and loops.cpp, calls.cpp, branches.cpp and operations.cpp do their
/// parts.
class Specialiser {
 public:
  Specialiser(const Surroundings& surroundings, std::uint32_t function);
  Specialised specialise();

 private:
  using Paths = std::vector<Path>;

  /// What happens after a function has returned.
  struct Continuation {
    std::vector<ValueId> frames;  ///< The big loop's, for the inlined callers: outermost first.
    bool is_tail = false;         ///< Nothing: the fast function returns.
    bool has_frames = true;       ///< False within a leaf function, which can't be resumed.
  };

  /// For each value that a loop carries: the virtual value that shows how it is taken apart, with
  /// no parts, or a leaf one.
  using Shape = std::vector<std::pair<Value::Form, std::uint32_t>>;

  /// A loop is written once for each shape. So a state that one round builds and the next takes
  /// apart stays in registers, and so does the rest of a list.
  struct Loop {
    struct Version {
      BlockId head = 0;
      std::vector<ValueId> values;     ///< What the carried registers hold within a round.
      std::vector<ValueId> registers;  ///< What a jump sets: those values, or their parts.
      std::vector<flow::TypeId> types;
      std::optional<std::size_t> shrinking;  ///< The one that rounds with no poll take a part of.
    };
    Path entrance;
    std::vector<Register> carried;  ///< The registers that change from round to round.
    std::map<Shape, Version> versions;
    std::vector<const Version*> unwritten;
  };

  /// One run of a function: the fast function's own, or that of a call which is inlined.
  struct Activation {
    std::uint32_t index = 0;
    const flow::Function& function;
    const Activation* caller = nullptr;
    Continuation next;
    const std::vector<bool>* only_blocks = nullptr;  ///< If set, other blocks are declined.
    std::map<BlockId, Paths> waiting;
    std::map<BlockId, Loop> loops;
    Paths returned, declined;

    bool declines(BlockId block) const { return only_blocks != nullptr && !(*only_blocks)[block]; }
  };

  // control.cpp
  void run(Activation& activation, Path path, const std::vector<ValueId>& arguments);
  void arrive(Activation& activation, Path path, BlockId block);
  void finish(Activation& activation);
  void start_block(Activation& activation, Paths paths, BlockId block);
  void run_block(Activation& activation, Path path, BlockId block);
  Path merge_after(const Activation& activation, Paths paths, const flow::Instruction* last);
  void leave(Activation& activation, Path path, BlockId block);
  void give(Activation& activation, Path path, ValueId result);
  ValueId value_of(const Path& path, Operand operand);
  std::vector<ValueId> values_of(const Path& path, const std::vector<Operand>& operands);
  /// The frames of an activation's callers, and on top those registers and the return address.
  std::vector<ValueId> frames_with(const Activation& activation, const Path& path,
                                   const std::vector<Register>& registers, Operand return_address);
  void resume_at(const Activation& activation, Path& path, BlockId block);

  // loops.cpp
  /// False if the block is no loop's head. Otherwise the path ends with a jump into the loop.
  bool enter_loop(Activation& activation, Path& path, BlockId head);
  void repeat_loop(Activation& activation, Path& path, BlockId head,
                   const std::vector<ValueId>& values);
  void jump_to_version(Activation& activation, Path& path, BlockId head,
                       const std::vector<ValueId>& values, bool polls);
  Shape shape_of(const Activation& activation, const Path& path, BlockId head,
                 const std::vector<ValueId>& values) const;
  Loop::Version& version_for(Activation& activation, BlockId head, const Shape& shape);
  /// The path at the start of a round.
  Path start_round(const Activation& activation, BlockId head, const Loop::Version& version);

  // calls.cpp
  /// Gives the paths on which the callee has returned to the caller, with their results.
  Paths call(const Activation& caller, Path path, std::uint32_t callee,
             const std::vector<ValueId>& arguments, const Continuation& next);
  bool should_inline(const Activation& caller, std::uint32_t callee) const;
  Paths call_fast(Path path, std::uint32_t callee, const std::vector<ValueId>& arguments,
                  const Continuation& next);
  Paths take_result(Path path, ValueId result, std::uint32_t callee, const ResultType& type);
  void require_arguments(Path& path, const flow::Function& callee,
                         const std::vector<ValueId>& arguments);
  void write_return(Path& path, ValueId result);

  // branches.cpp
  /// The edge that a Select or a test is sure to take.
  const flow::Edge* known_edge(const Path& path, const flow::Exit& exit);
  std::optional<bool> known_outcome(const Path& path, const flow::Exit& test);
  void define_fields(Path& path, ValueId subject, const flow::Edge& edge);
  void prefetch_subtrees(const flow::Function& function, Path& path, const flow::Edge& edge);
  void write_select(Activation& activation, Path path, const flow::Exit& exit);
  void write_test(Activation& activation, Path path, const flow::Exit& exit);

  // operations.cpp
  Paths execute(const Activation& activation, Path path, const flow::Instruction& instruction);
  ValueId evaluate(Path& path, const flow::Instruction& instruction, std::vector<ValueId> inputs);
  Paths apply_primitive(Path path, std::uint32_t index, const std::vector<ValueId>& inputs);
  static Type result_type(Op op);

  const Surroundings& surroundings_;
  const flow::Program& program_;
  Specialised out_;
  PathWriter writer_;
  Activation root_;
};

}  // namespace trsc::speculate
