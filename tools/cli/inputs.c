#include "inputs.h"

#include "paths.h"

#include <errno.h>
#include <fnmatch.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A format is found from the content, so any other name may be a matrix, and gets a row. */
static const char NO_MATRIX[] =
    "@(*.@(json|jsonl|md|rst|html|pdf|svg|png|jpg|jpeg|gif|log|py|ipynb|m|jl|r|sh|"
    "partial*([0-9]))|*~|@(readme|license|licence|copying|sha256sums)?(.*)|"
    "makefile|thumbs.db|desktop.ini)";

static void append(input_list *list, const char *path, char *error)
{
    list->entries = with_room(list->entries, (size_t)list->count, sizeof *list->entries);
    list->entries[list->count++] = (input_entry){copy_text(path), error};
}

static void append_unreadable(input_list *list, const char *path, int cause)
{
    append(list, path, format_text("%s: cannot read: %s", path, strerror(cause)));
}

static int by_name(const FTSENT **a, const FTSENT **b)
{
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool is_own_output(const char *path, const common_settings *settings)
{
    return (settings->output && is_same_regular_file(path, settings->output)) ||
           (settings->plot && is_same_regular_file(path, settings->plot)) ||
           is_open_as(path, STDOUT_FILENO) || is_open_as(path, STDERR_FILENO);
}

static void visit(input_list *list, const FTSENT *node, const common_settings *settings)
{
    switch (node->fts_info) {
    case FTS_F:
    case FTS_SLNONE:
        if (fnmatch(NO_MATRIX, node->fts_name, FNM_EXTMATCH | FNM_CASEFOLD) == 0)
            list->passed_over++;
        else if (!is_own_output(node->fts_path, settings))
            append(list, node->fts_path, NULL);
        break;
    case FTS_DNR:
    case FTS_ERR:
    case FTS_NS:
        append_unreadable(list, node->fts_path, node->fts_errno);
        break;
    default: /* a folder, a loop of links, a device or a pipe */
        break;
    }
}

static void add_folder(input_list *list, const char *path, const common_settings *settings)
{
    int before = list->count;
    char *roots[] = {(char *)path, NULL};
    FTS *walk = fts_open(roots, FTS_LOGICAL | FTS_NOCHDIR, by_name);
    for (FTSENT *node; walk && (errno = 0, node = fts_read(walk));) {
        if (node->fts_level > 0 && (node->fts_name[0] == '.' || strcmp(node->fts_name, "__MACOSX") == 0))
            fts_set(walk, node, FTS_SKIP);
        else
            visit(list, node, settings);
    }
    if (errno != 0)
        append_unreadable(list, path, errno);
    else if (list->count == before)
        append(list, path, format_text("%s: the folder holds no matrix file", path));
    if (walk)
        fts_close(walk);
}

void inputs_add(input_list *list, const char *path, const common_settings *settings)
{
    struct stat status;
    if (!is_dash(path) && stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        add_folder(list, path, settings);
    else
        append(list, path, NULL);
}

static void keep_range(input_list *list, long long begin, long long end)
{
    int kept = 0;
    for (int i = 0; i < list->count; i++) {
        if (i >= begin && i < end) {
            list->entries[kept++] = list->entries[i];
        } else {
            free(list->entries[i].path);
            free(list->entries[i].error);
        }
    }
    list->count = kept;
}

void inputs_keep_shard(input_list *list, int shard, int shards)
{
    long long count = list->count;
    keep_range(list, (count * (shard - 1) + shards - 1) / shards, (count * shard + shards - 1) / shards);
}

void inputs_free(input_list *list)
{
    keep_range(list, 0, 0);
    free(list->entries);
}
