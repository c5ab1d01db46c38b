#include "cli/paths.h"

#include <glib/gstdio.h>
#include <string.h>

bool is_program_name(const char *name)
{
    const char *suffix = strrchr(name, '.');
    return suffix && (g_ascii_strcasecmp(suffix, ".phl") == 0 || g_ascii_strcasecmp(suffix, ".pgcl") == 0);
}

static int compare_names(const void *one, const void *other)
{
    return strcmp(*(char *const *)one, *(char *const *)other);
}

/* Reading a pipe that nobody writes to would hold up the whole run. */
static bool is_special(const char *path)
{
    GStatBuf status;
    return g_stat(path, &status) == 0 && !S_ISREG(status.st_mode);
}

/* Links to folders are not followed, since they may form a cycle. */
static void add_folder(GPtrArray *paths, const char *folder)
{
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    if (!entries) {
        g_ptr_array_add(paths, g_strdup(folder));
        return;
    }
    g_autoptr(GPtrArray) children = g_ptr_array_new_with_free_func(g_free);
    for (const char *name = NULL; (name = g_dir_read_name(entries));)
        if (name[0] != '.')
            g_ptr_array_add(children, g_build_filename(folder, name, NULL));
    g_ptr_array_sort(children, compare_names);
    for (guint i = 0; i < children->len; i++) {
        const char *child = children->pdata[i];
        bool is_folder = g_file_test(child, G_FILE_TEST_IS_DIR);
        if (is_folder && !g_file_test(child, G_FILE_TEST_IS_SYMLINK))
            add_folder(paths, child);
        else if (!is_folder && is_program_name(strrchr(child, '/')) && !is_special(child))
            g_ptr_array_add(paths, g_strdup(child));
    }
}

GPtrArray *expand_paths(const GPtrArray *operands)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < operands->len; i++) {
        const char *operand = operands->pdata[i];
        guint before = paths->len;
        if (!g_str_equal(operand, "-") && g_file_test(operand, G_FILE_TEST_IS_DIR))
            add_folder(paths, operand);
        if (paths->len == before)
            g_ptr_array_add(paths, g_strdup(operand));
    }
    return paths;
}
