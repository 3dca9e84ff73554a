"""Exit statuses, other than 0 for done."""

NOT_FEASIBLE = 1
BAD_INPUT = 2
# What a shell reports for a program that SIGINT or SIGPIPE ended.
INTERRUPTED = 130
PIPE_CLOSED = 141
