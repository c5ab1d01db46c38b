#include "base/arena.h"
#include "base/contents.h"
#include "base/deep_stack.h"
#include "base/digits.h"
#include "base/machine.h"
#include "base/shortage.h"
#include "base/trie.h"
#include "tests/support/suite.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <sched.h>
#include <stdint.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static void memory_is_zeroed_and_aligned(void)
{
    Arena *arena = arena_new();
    for (size_t size = 1; size < 4000000; size *= 3) {
        char *bytes = arena_alloc(arena, size);
        CU_ASSERT_EQUAL((uintptr_t)bytes % _Alignof(max_align_t), 0);
        CU_ASSERT(bytes[0] == 0 && bytes[size - 1] == 0);
        memset(bytes, 1, size);
    }
    arena_free(arena);
}

static void count_destruction(void *counter)
{
    ++*(int *)counter;
}

static void adopted_objects_die_with_the_arena(void)
{
    int destroyed = 0;
    Arena *arena = arena_new();
    arena_adopt(arena, &destroyed, count_destruction);
    CU_ASSERT_EQUAL(destroyed, 0);
    arena_free(arena);
    CU_ASSERT_EQUAL(destroyed, 1);
}

enum { KEY_COUNT = 40 };

/* They rise with i, and differ in high bits as well as in low ones. */
static uint64_t key_at(size_t i)
{
    return (uint64_t)(i / 5) << 61U | i % 5 * 3;
}

static void assert_trie_is(Trie *trie, const void *const *values)
{
    for (size_t from = 0; from < KEY_COUNT; from++) {
        CU_ASSERT_PTR_EQUAL(trie_get(trie, key_at(from)), values[from]);
        const void *last = NULL;
        for (size_t to = from; to < KEY_COUNT; to++) {
            CU_ASSERT_PTR_EQUAL(trie_last_in(trie, key_at(from), key_at(to)), last);
            last = values[to] ? values[to] : last;
        }
    }
}

static void assert_difference(Trie *trie, Trie *other)
{
    g_autoptr(GPtrArray) found = g_ptr_array_new();
    trie_difference(trie, other, found);
    size_t count = 0;
    for (size_t i = 0; i < KEY_COUNT; i++) {
        const void *value = trie_get(trie, key_at(i));
        if (value && value != trie_get(other, key_at(i))) {
            CU_ASSERT(count < found->len && found->pdata[count] == value);
            count++;
        }
    }
    CU_ASSERT_EQUAL(count, found->len);
}

static void every_version_of_a_trie_agrees_with_an_array(void)
{
    enum { VERSIONS = 300 };
    static const void *values[VERSIONS][KEY_COUNT];
    Trie *tries[VERSIONS] = {NULL};
    Arena *arena = arena_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 1; i < VERSIONS; i++) {
        int parent = g_rand_int_range(random, MAX(0, i - 3), i);
        size_t changed = g_rand_int(random) % KEY_COUNT;
        const void *value = g_rand_int(random) % 3 ? &tries[i] : NULL;
        memcpy(values[i], values[parent], sizeof values[i]);
        values[i][changed] = value;
        tries[i] = value ? trie_with(arena, tries[parent], key_at(changed), value)
                         : trie_without(arena, tries[parent], key_at(changed));
    }
    for (int i = 0; i < VERSIONS; i++) {
        assert_trie_is(tries[i], values[i]);
        assert_difference(tries[i], tries[g_rand_int_range(random, 0, VERSIONS)]);
        assert_difference(tries[i], tries[MAX(0, i - 1)]);
    }
    arena_free(arena);
}

static void digits_are_read_whatever_errno_holds(void)
{
    uint64_t number = 0;
    errno = ENOMEM;
    CU_ASSERT(parse_digits("18446744073709551615", UINT64_MAX, &number) && number == UINT64_MAX);
    CU_ASSERT(parse_digits("007", 7, &number) && number == 7);
    const char *const wrong[] = {"18446744073709551616", "", "-1", "+1", " 1", "1 ", "0x1"};
    for (size_t i = 0; i < G_N_ELEMENTS(wrong); i++)
        CU_ASSERT_FALSE(parse_digits(wrong[i], UINT64_MAX, &number));
    CU_ASSERT_FALSE(parse_digits("8", 7, &number));
}

static void an_endless_stream_is_cut_off(void)
{
    g_auto(Contents) contents = contents_read("/dev/zero", 1000);
    CU_ASSERT(!contents.fault && contents.size > 1000);
}

static void remove_tree(const char *path)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    for (const char *name = NULL; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *child = g_build_filename(path, name, NULL);
        remove_tree(child);
    }
    g_remove(path);
}

/* `files` has paths and their texts by turns, then NULL. */
static unsigned cores_given(const char *const *files)
{
    g_autofree char *root = g_dir_make_tmp(NULL, NULL);
    for (; *files; files += 2) {
        g_autofree char *path = g_build_filename(root, files[0], NULL), *folder = g_path_get_dirname(path);
        g_mkdir_with_parents(folder, 0700);
        CU_ASSERT(g_file_set_contents_full(path, files[1], -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    }
    unsigned cores = cgroup_cores(root);
    remove_tree(root);
    return cores;
}

static unsigned cores_in_version_2(const char *outer, const char *inner)
{
    return cores_given((const char *[]){"proc/self/cgroup", "0::/a/b\n", "proc/self/mountinfo",
                                        "30 23 0:26 / /sys/c\\040g rw shared:4 - cgroup2 cgroup2 rw\n",
                                        "sys/c g/a/cpu.max", outer, "sys/c g/a/b/cpu.max", inner, NULL});
}

/* As in a container, which has its own group mounted as the top. */
static unsigned cores_in_version_1(const char *quota)
{
    return cores_given(
        (const char *[]){"proc/self/cgroup", "3:cpuset:/other\n2:cpu,cpuacct:/box/7\n", "proc/self/mountinfo",
                         "33 32 0:30 /box/7 /sys/cpu rw - cgroup cgroup rw,cpu,cpuacct\n",
                         "sys/cpu/cpu.cfs_quota_us", quota, "sys/cpu/cpu.cfs_period_us", "100000\n", NULL});
}

static void the_tightest_quota_counts(void)
{
    CU_ASSERT_EQUAL(cores_in_version_2("max 100000\n", "max 100000\n"), UINT_MAX);
    CU_ASSERT_EQUAL(cores_in_version_2("350000 100000\n", "800000 100000\n"), 3);
    CU_ASSERT_EQUAL(cores_in_version_2("max 100000\n", "20000 100000\n"), 1);
    CU_ASSERT_EQUAL(cores_in_version_2("5 0\n", ""), UINT_MAX);
    CU_ASSERT_EQUAL(cores_in_version_1("400000\n"), 4);
    CU_ASSERT_EQUAL(cores_in_version_1("-1\n"), UINT_MAX);
    CU_ASSERT_EQUAL(cores_given((const char *[]){NULL}), UINT_MAX);
}

static void only_the_allowed_cores_count(void)
{
    cpu_set_t before, one;
    CU_ASSERT_EQUAL(sched_getaffinity(0, sizeof before, &before), 0);
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    CU_ASSERT_EQUAL(sched_setaffinity(0, sizeof one, &one), 0);
    CU_ASSERT_EQUAL(usable_cores(), 1);
    sched_setaffinity(0, sizeof before, &before);
}

/* Each frame is larger than a page, and so could step over a small guard. */
static int descend(size_t depth)
{
    volatile char frame[1 << 14];
    frame[depth % sizeof frame] = 0;
    return depth == 0 ? 0 : descend(depth - 1) + frame[depth % sizeof frame];
}

static void exit_with(Shortage shortage)
{
    _exit((int)shortage);
}

static int watch_descent(void *depth)
{
    on_shortage(exit_with);
    return descend(*(size_t *)depth);
}

/* In a process that may map 64 MiB more. */
static int shortage_at_depth(size_t depth)
{
    pid_t child = fork();
    if (child == 0) {
        struct rlimit limit;
        getrlimit(RLIMIT_DATA, &limit);
        limit.rlim_cur = MIN(limit.rlim_max, SIZE_MAX / 2);
        setrlimit(RLIMIT_DATA, &limit);
        limit.rlim_cur -= mappable_bytes() - (64 << 20);
        setrlimit(RLIMIT_DATA, &limit);
        _exit(run_on_deep_stack(watch_descent, &depth));
    }
    int status = 0;
    return waitpid(child, &status, 0) == child && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static void an_overflow_of_the_stack_is_noticed(void)
{
    CU_ASSERT_EQUAL(shortage_at_depth(100), SHORTAGE_NONE);
    CU_ASSERT_EQUAL(shortage_at_depth(10000), SHORTAGE_OF_STACK);
}

static void a_deep_call_leaves_no_memory_behind(void)
{
    descend(5000);
    size_t before = resident_bytes(getpid());
    release_unused_stack();
    CU_ASSERT(resident_bytes(getpid()) + (10 << 20) < before);
}

int main(void)
{
    const Test tests[] = {TEST(memory_is_zeroed_and_aligned), TEST(adopted_objects_die_with_the_arena), {0}};
    const Test trie_tests[] = {TEST(every_version_of_a_trie_agrees_with_an_array), {0}};
    const Test machine[] = {TEST(digits_are_read_whatever_errno_holds),
                            TEST(an_endless_stream_is_cut_off),
                            TEST(the_tightest_quota_counts),
                            TEST(only_the_allowed_cores_count),
                            TEST(an_overflow_of_the_stack_is_noticed),
                            TEST(a_deep_call_leaves_no_memory_behind),
                            {0}};
    return run_suites((const Suite[]){{"machine", machine}, {"arena", tests}, {"trie", trie_tests}, {0}});
}
