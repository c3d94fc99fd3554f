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
#include <system_error>

namespace jsonassay::api {
namespace {

using Clock = std::chrono::steady_clock;

Reply crash(std::string note) { return {std::nullopt, Reply::Ending::crashed, std::move(note)}; }

// The child sends the output or the note, then one letter. A child that dies sends no letter.
[[noreturn]] void answer_and_exit(const Implementation& implementation, std::string_view input,
                                  int pipe) {
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  const Reply reply = call(implementation, input);
  const char refusal = reply.ending == Reply::Ending::crashed ? 'c' : 'r';
  const std::string message = reply.output ? *reply.output + 'a' : reply.note + refusal;
  for (std::string_view rest = message; !rest.empty();) {
    const ssize_t written = write(pipe, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) _exit(1);
    rest.remove_prefix(std::max<ssize_t>(written, 0));
  }
  _exit(0);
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
    return {implementation({copy.empty() ? "" : copy.data(), copy.size()})};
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
  if (letter == 'c') return crash(*message);
  return {letter == 'a' ? std::move(message) : std::nullopt};
}

}  // namespace jsonassay::api
