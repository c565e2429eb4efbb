#pragma once

#include <sys/types.h>

#include <functional>
#include <vector>

#include "tools/lsp/framing.h"

namespace trsc::lsp {

/// A job in a forked process, which has the server's memory as it was and can't harm it. It ends,
/// with its own children, when this goes. The server has one thread whenever it starts one.
class Background {
 public:
  using Send = std::function<void(const Json&)>;

  /// Throws if no process can be made.
  explicit Background(const std::function<void(const Send&)>& job);
  Background(const Background&) = delete;
  Background& operator=(const Background&) = delete;
  ~Background();

  /// Call `receive` when this can be read.
  int descriptor() const { return descriptor_; }
  /// Adds what the job has sent. False once it has ended.
  bool receive(std::vector<Json>& messages);

 private:
  pid_t process_ = -1;
  int descriptor_ = -1;
  Unframer unframer_;
};

}  // namespace trsc::lsp
