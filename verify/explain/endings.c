#include "verify/explain/endings.h"

Located describe_rehearsal(Arena *arena, const WorkerResult *run, Limits limits)
{
    Located located = describe_ending(arena, run, limits_for_reading(limits));
    located.message = arena_printf(arena, "reading this file and checking its types %s", located.message);
    return located;
}

static Located describe_shortage(Arena *arena, Shortage shortage, unsigned memory)
{
    Located located = {.code = "out-of-memory", .hint = "if `ulimit -v` or `ulimit -d` is set, raise it"};
    switch (shortage) {
    case SHORTAGE_NONE:
        located.message = arena_printf(arena, "ran out of memory (%u MiB)", memory);
        located.hint = "allow more with --memory MIB";
        break;
    case SHORTAGE_OF_MEMORY:
        located.message = "ran out of the memory that the system allows";
        break;
    case SHORTAGE_OF_STACK:
        located.message = "ran out of stack";
        break;
    }
    return located;
}

Located describe_ending(Arena *arena, const WorkerResult *run, Limits limits)
{
    switch (run->ending) {
    case ENDING_TIMEOUT:
        return (Located){.code = "timeout",
                         .message = arena_printf(arena, "ran out of time (%g s)", limits.timeout),
                         .hint = "allow more with --timeout SECONDS"};
    case ENDING_MEMORY:
        return describe_shortage(arena, run->shortage, limits.memory);
    case ENDING_CRASH:
        return (Located){.code = "crash", .message = arena_printf(arena, "crashed (%s)", run->cause)};
    case ENDING_NONE:
    case ENDING_FINISHED:
        break;
    }
    return (Located){.code = "crash", .message = "ended with no answer"};
}
