#include "core/platform.hpp"

#include <pthread.h>
#include <sys/resource.h>

#include <cstddef>
#include <system_error>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace jsonassay {

int run_on_large_stack(const std::function<int()>& work) {
  struct Job {
    const std::function<int()>* work;
    int status;
  } job{&work, 0};
  const auto start = [](void* argument) -> void* {
    auto* running = static_cast<Job*>(argument);
    running->status = (*running->work)();
    return nullptr;
  };

  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::size_t{128} << 20);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, start, &job);
  pthread_attr_destroy(&attributes);
  if (error != 0) throw std::system_error(error, std::generic_category(), "no 128 MiB for a stack");
  pthread_join(thread, nullptr);
  return job.status;
}

void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 16 << 20);
  mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
}

std::size_t peak_memory() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return usage.ru_maxrss;
#else
  return static_cast<std::size_t>(usage.ru_maxrss) << 10;
#endif
}

}  // namespace jsonassay
