#include "library/calls.hpp"

#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <mutex>
#include <system_error>
#include <thread>

#include "core/platform.hpp"

namespace jsonassay::api {
namespace {

using Clock = std::chrono::steady_clock;

Reply crash(std::string note) { return {std::nullopt, Reply::Ending::crashed, std::move(note)}; }

// The child sends the output or the note, then the ending's letter, or r for a rejection. A child
// that dies sends no letter.
[[noreturn]] void send_and_exit(const Reply& reply, int pipe) {
  static std::mutex first_to_finish;
  first_to_finish.lock();
  const char letter = reply.is_rejection() ? 'r' : static_cast<char>(reply.ending);
  const std::string message = reply.output.value_or(reply.note) + letter;
  for (std::string_view rest = message; !rest.empty();) {
    const ssize_t written = write(pipe, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) _exit(1);
    rest.remove_prefix(std::max<ssize_t>(written, 0));
  }
  _exit(0);
}

// A writer that indents deep nesting would fill the machine's memory before its time is up. A
// resource limit would not do, since sanitizers reserve terabytes.
[[noreturn]] void watch_memory(int pipe) {
  const std::size_t ceiling = peak_memory() + (std::size_t{2} << 30);
  while (peak_memory() < ceiling) std::this_thread::sleep_for(std::chrono::milliseconds(20));
  send_and_exit({std::nullopt, Reply::Ending::used_too_much_memory, "it took over 2 GiB"}, pipe);
}

[[noreturn]] void answer_and_exit(const Implementation& implementation, std::string_view input,
                                  int pipe) noexcept {
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  std::thread(watch_memory, pipe).detach();
  send_and_exit(call(implementation, input), pipe);
}

// Nothing if the time runs out.
std::optional<std::string> read_to_end(int pipe, Clock::time_point deadline) {
  std::string bytes;
  std::array<char, 1 << 14> block{};
  for (;;) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now()).count();
    if (left <= 0) return std::nullopt;
    pollfd readable{pipe, POLLIN, 0};
    if (poll(&readable, 1, static_cast<int>(std::min<decltype(+left)>(left, 1000))) <= 0) continue;
    const ssize_t count = read(pipe, block.data(), block.size());
    if (count == 0) return bytes;
    if (count > 0) bytes.append(block.data(), count);
  }
}

}  // namespace

Reply call(const Implementation& implementation, std::string_view input) {
  // A block of exactly this size, so that AddressSanitizer sees a read past the end.
  const std::vector<char> copy(input.begin(), input.end());
  try {
    Reply reply{implementation({copy.empty() ? "" : copy.data(), copy.size()})};
    const std::size_t size = reply.output ? reply.output->size() : 0;
    if (size <= std::max<std::size_t>(64U << 20, 16 * input.size())) return reply;
    return {std::nullopt, Reply::Ending::wrote_too_much, std::to_string(size) + " bytes of output"};
  } catch (const std::exception& error) {
    return crash(std::string("to reject, return std::nullopt; it threw: ") + error.what());
  } catch (...) {
    return crash("to reject, return std::nullopt; it threw an exception");
  }
}

Reply call_in_child(const Implementation& implementation, std::string_view input,
                    std::chrono::milliseconds timeout) {
  const auto give_up = [](int error) {
    return std::system_error(error, std::generic_category(), "jsonassay cannot start a process");
  };
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw give_up(errno);
  static_cast<void>(std::fflush(nullptr));  // or a child that calls exit would print it again
  const pid_t child = fork();
  const int error = errno;
  if (child == 0) {
    close(ends[0]);
    // So that a child that hangs does not outlive a parent that is killed.
    alarm(std::chrono::ceil<std::chrono::seconds>(timeout).count() + 5);
    answer_and_exit(implementation, input, ends[1]);
  }
  close(ends[1]);
  std::optional<std::string> message;
  if (child > 0) message = read_to_end(ends[0], Clock::now() + timeout);
  close(ends[0]);
  if (child < 0) throw give_up(error);

  if (!message) kill(child, SIGKILL);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (!message) {
    return {std::nullopt, Reply::Ending::timed_out,
            "no answer in " + std::to_string(timeout.count()) + " ms; see the option `timeout`"};
  }
  if (WIFSIGNALED(status)) return crash("killed by signal " + std::to_string(WTERMSIG(status)));
  if (status != 0 || message->empty()) {
    return crash("it ended the process, with status " + std::to_string(WEXITSTATUS(status)));
  }
  const char letter = message->back();
  message->pop_back();
  if (letter == 'a') return {std::move(message)};
  if (letter == 'r') return {};
  return {std::nullopt, static_cast<Reply::Ending>(letter), std::move(*message)};
}

}  // namespace jsonassay::api
