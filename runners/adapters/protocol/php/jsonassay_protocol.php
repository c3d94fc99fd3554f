<?php
// jsonassay's protocols for an adapter in PHP.
// The adapter runs as `adapter FILE`, as `adapter` reading standard input, or as `adapter --stream`.

namespace Jsonassay;

const REJECTED = 1;
const BAD_USAGE = 2;
const CRASHED = 134; // As a shell reports abort(). PHP's own status, 255, would read as a rejection.

function operation(): string
{
    return getenv('JSONASSAY_OP') ?: 'roundtrip';
}

/** Answers each input. An exception of a class in $rejections refuses it; any other is a crash. */
function serve(callable $handle, array $rejections): void
{
    run(fn ($input) => attempt($handle, $rejections, $input));
}

/** Like serve, for a push parser. An answer that changes with the chunks is a crash. */
function serve_chunks(callable $handle, array $rejections): void
{
    run(function ($input) use ($handle, $rejections) {
        $whole = attempt($handle, $rejections, $input === '' ? [] : [$input]);
        foreach (splittings(strlen($input)) as [$first, $later]) {
            $chunks = [substr($input, 0, $first), ...str_split(substr($input, $first), $later)];
            $split = attempt($handle, $rejections, $chunks);
            if ($whole[0] === 'ok' ? $split !== $whole : $split[0] === 'ok') {
                $answers = sprintf("whole: %s %.200s\nsplit: %s %.200s", ...$whole, ...$split);
                give_up("the answer changes when chunks hold $first, then $later bytes\n$answers", CRASHED);
            }
        }
        return $whole;
    });
}

/** The size of the first chunk, and that of each later one. */
function splittings(int $size): iterable
{
    for ($first = 1; $first < $size && $size <= 64; $first++) yield [$first, $size];
    // A parser may read an unfinished token again for each chunk, so their number is bounded.
    foreach ([1, 2, 3, 7, 61, 4093] as $step) {
        if ($step < $size && $size <= 1024 * $step) yield [$step, $step];
    }
}

function attempt(callable $handle, array $rejections, string|array $input): array
{
    try {
        return ['ok', $handle($input)];
    } catch (\Throwable $error) {
        if (!array_filter($rejections, fn ($class) => $error instanceof $class)) throw $error;
        return ['reject', $error::class . ': ' . $error->getMessage()];
    }
}

function run(callable $answer): void
{
    ini_set('display_errors', 'stderr');
    register_shutdown_function(function () {
        if ((error_get_last()['type'] ?? 0) & (E_ERROR | E_PARSE | E_COMPILE_ERROR)) exit(CRASHED);
    });
    $arguments = array_slice($_SERVER['argv'], 1);
    if (count($arguments) > 1) give_up('usage: adapter [FILE | --stream]');
    if ($arguments === ['--stream']) serve_stream($answer);
    else serve_once($answer, $arguments[0] ?? 'php://stdin');
}

function serve_stream(callable $answer): void
{
    while (($header = fgets(STDIN)) !== false) {
        if (!preg_match('/\A\d+\n\z/', $header)) {
            give_up('a request must start with its byte count and a newline');
        }
        $input = stream_get_contents(STDIN, (int) $header);
        if (strlen($input) !== (int) $header) give_up('the input ended inside a request');
        [$word, $payload] = $answer($input);
        fwrite(STDOUT, "$word " . strlen($payload) . "\n$payload");
    }
}

function serve_once(callable $answer, string $path): void
{
    $input = @file_get_contents($path);
    if ($input === false) give_up("cannot read $path");
    [$word, $payload] = $answer($input);
    if ($word === 'reject') {
        fwrite(STDERR, "$payload\n");
        exit(REJECTED);
    }
    fwrite(STDOUT, $payload);
}

function give_up(string $message, int $status = BAD_USAGE): void
{
    fwrite(STDERR, "adapter: $message\n");
    exit($status);
}
