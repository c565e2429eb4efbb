#include "driver/large_stack.h"

#include <pthread.h>
#include <sys/resource.h>

#include <algorithm>
#include <future>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace trsc::driver {
namespace {

constexpr std::size_t megabyte = std::size_t{1} << 20;
constexpr std::size_t wanted_size = 256 * megabyte;
constexpr std::size_t least_size = 8 * megabyte;

using Task = std::packaged_task<int()>;

/// Under `ulimit -v` most of the address space is left to the heap.
std::size_t first_size() {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return wanted_size;
#ifdef __GLIBC__
  mallopt(M_ARENA_MAX, 1);  // A thread's own arena would reserve 64 MB at a time.
#endif
  return std::min<rlim_t>(wanted_size, limit.rlim_cur / 8 / megabyte * megabyte);
}

bool run_on_thread(Task& task, std::size_t stack_size) {
  const auto start = [](void* argument) -> void* {
    (*static_cast<Task*>(argument))();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_t thread{};
  if (pthread_attr_init(&attributes) != 0) return false;
  const bool started = pthread_attr_setstacksize(&attributes, stack_size) == 0 &&
                       pthread_create(&thread, &attributes, start, &task) == 0;
  pthread_attr_destroy(&attributes);
  if (started) pthread_join(thread, nullptr);
  return started;
}

}  // namespace

int on_large_stack(const std::function<int()>& job) {
  Task task(job);
  std::future<int> result = task.get_future();
  for (std::size_t size = first_size(); size >= least_size; size /= 2) {
    if (run_on_thread(task, size)) return result.get();
  }
  return job();
}

}  // namespace trsc::driver
