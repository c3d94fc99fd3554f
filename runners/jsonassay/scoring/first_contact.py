"""Saying what is wrong with a command that does not take even the simplest input."""

from jsonassay.model.cases import BROKE_PROTOCOL, CRASHED, REJECTED, TIMED_OUT, Case, Outcome
from jsonassay.model.options import Options
from jsonassay.processes.implementation import WRAPPER_CODES
from jsonassay.support.escaping import shell_line, show_bytes, show_lines, stderr_text


def explain_refusal(options: Options, case: Case, outcome: Outcome) -> str:
    simplest = f"{show_bytes(case.data)}, the simplest input for {case.op}"
    if options.function:
        did = "rejects even" if outcome.status == REJECTED else "gives no answer to"
        lines = [f"The function {did} {simplest}.", *show_lines(stderr_text(outcome.stderr))]
        step = "It gets bytes, and must return bytes or text."
        return "\n".join(filter(None, [*lines, step]))
    if outcome.status == REJECTED:
        how = f" (exit status {outcome.exit_code})" if outcome.exit_code else ""
        lines = [f"The command rejects even {simplest}{how}."]
    elif options.stream:
        lines = [
            f"The command does not speak the stream protocol: given {simplest}, it {outcome.note}."
        ]
    else:
        lines = [f"The command {outcome.note}, given {simplest}."]
    lines.append(f"  command: {shell_line(options.command)}")
    if outcome.output:
        lines.append(f"  stdout:  {show_bytes(outcome.output, size=outcome.cut_from)}")
    if outcome.stderr.strip():
        lines.append("  stderr:")
        lines += [f"    {line}" for line in show_lines(stderr_text(outcome.stderr))]
    return "\n".join([*lines, _next_step(options, case, outcome)])


def _next_step(options: Options, case: Case, outcome: Outcome) -> str:
    if outcome.status == TIMED_OUT:
        return "It hangs, or is slow to start. If it needs longer, raise --timeout."
    if outcome.exit_code in WRAPPER_CODES:
        return "Check that the program which it starts is installed, executable and on PATH."
    if options.stream and outcome.status in (BROKE_PROTOCOL, CRASHED):
        return (
            "Each reply is 'ok COUNT' or 'reject COUNT', a newline, and exactly COUNT bytes; "
            "logs go to stderr. If the command takes a file, leave out --stream."
        )
    if outcome.status == REJECTED and outcome.output.strip():
        return "It wrote output, but only exit status 0 accepts. Make it exit 0 on valid input."
    if case.op != "roundtrip":
        return f"Check that it implements {case.op}, which it is told in JSONASSAY_OP."
    if options.stream:
        return "It must reply 'ok' to valid input."
    if options.stdin:
        return "It must exit 0 on valid input. If it wants a file's path, leave out --stdin."
    return (
        "It must exit 0 on valid input, whose path is its last argument. "
        "If it reads standard input, add --stdin."
    )
