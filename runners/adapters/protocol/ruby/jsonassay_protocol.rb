# jsonassay's protocols for an adapter in Ruby.
# The adapter runs as `adapter FILE`, as `adapter` reading standard input, or as `adapter --stream`.
module Jsonassay
  OPERATION = ENV.fetch("JSONASSAY_OP", "roundtrip")

  REJECTED = 1
  BAD_USAGE = 2
  CRASHED = 134 # As a shell reports abort(). Ruby's own status, 1, would read as a rejection.

  class << self
    # Answers each input, a binary string, with the block. One of `rejections` or a stack overflow
    # refuses the input; any other error is a crash.
    def serve(*rejections, &handle)
      run { |input| attempt(handle, rejections, input) }
    end

    # Like `serve`, for a push parser: the block takes an array of strings. An answer that changes
    # with the chunks is a crash.
    def serve_chunks(*rejections, &handle)
      run do |input|
        whole = attempt(handle, rejections, cut(input, input.size, 1))
        splittings(input.size).each do |first, later|
          split = attempt(handle, rejections, cut(input, first, later))
          next if split == whole || (split[0] == "reject" && whole[0] == "reject")

          give_up("the answer changes when chunks hold #{first}, then #{later} bytes\n" \
                  "whole: #{whole.join(" ")[0, 200]}\nsplit: #{split.join(" ")[0, 200]}", CRASHED)
        end
        whole
      end
    end

    private

    # The size of the first chunk, and that of each later one.
    def splittings(size)
      halves = size <= 64 ? (1...size).map { |first| [first, size] } : []
      # A parser may read an unfinished token again for each chunk, so their number is bounded.
      steps = [1, 2, 3, 7, 61, 4093].select { |step| step < size && size <= 1024 * step }
      halves + steps.zip(steps)
    end

    def cut(input, first, later)
      return [] if input.empty?

      [input[0, first], *(first...input.size).step(later).map { |start| input[start, later] }]
    end

    def attempt(handle, rejections, input)
      ["ok", handle.call(input).b]
    rescue SystemStackError, *rejections => error
      ["reject", "#{error.class}: ".b + error.message.b]
    rescue StandardError, ScriptError, NoMemoryError => error
      give_up(error.full_message, CRASHED)
    end

    def run(&answer)
      give_up("usage: adapter [FILE | --stream]") if ARGV.size > 1
      [$stdin, $stdout].each(&:binmode)
      ARGV == ["--stream"] ? serve_stream(answer) : serve_once(answer)
    end

    def serve_stream(answer)
      while (header = $stdin.gets)
        give_up("a request must start with its byte count and a newline") if header !~ /\A\d+\n\z/
        input = $stdin.read(header.to_i)
        give_up("the input ended inside a request") if input&.size != header.to_i
        word, payload = answer.call(input)
        $stdout.write("#{word} #{payload.size}\n", payload)
        $stdout.flush # A reply held back would be lost in a crash, and the wrong case blamed.
      end
    end

    def serve_once(answer)
      word, payload = answer.call(read_input)
      return $stdout.write(payload) if word == "ok"

      $stderr.puts(payload)
      exit(REJECTED)
    end

    def read_input
      ARGV.empty? ? $stdin.read : File.binread(ARGV[0])
    rescue SystemCallError => error
      give_up("cannot read the input: #{error.message}")
    end

    def give_up(message, status = BAD_USAGE)
      $stderr.puts("adapter: #{message}")
      exit(status)
    end
  end
end
