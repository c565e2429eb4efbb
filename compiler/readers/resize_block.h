#pragma once

#include <cstdlib>
#include <new>

namespace trsc::readers {

/// Memory for the parts of the runtime that the readers share. As realloc, but size 0 frees. They
/// keep all their blocks where the owner can free them, so an exception may pass through them.
inline void* resize_block(void* /*context*/, void* block, std::size_t size) {
  // NOLINTBEGIN(cppcoreguidelines-no-malloc): the C side needs realloc's contract.
  if (size == 0) {
    std::free(block);
    return nullptr;
  }
  void* const resized = std::realloc(block, size);
  // NOLINTEND(cppcoreguidelines-no-malloc)
  if (resized == nullptr) throw std::bad_alloc();
  return resized;
}

}  // namespace trsc::readers
