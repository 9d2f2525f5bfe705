#include "cli/files/sink.h"

#include "cli/system/paths.h"
#include "cli/system/support.h"

#include "platform/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

static bool fail(const file_sink *out)
{
    complain("%s: cannot write: %s", out->name, strerror(errno ? errno : EIO));
    return false;
}

char *sink_partial_name(const char *target, int number)
{
    return number == 1 ? format_text("%s.partial", target) : format_text("%s.partial%d", target, number);
}

static bool open_partial(file_sink *out)
{
    for (int number = 1; number <= MOST_PARTIALS; number++) {
        free(out->partial);
        out->partial = sink_partial_name(out->target, number);
        out->file = fopen(out->partial, "wxe");
        if (out->file || errno != EEXIST)
            break;
    }
    if (out->file)
        flock(fileno(out->file), LOCK_EX); /* tells another run that this one is alive */
    return out->file != NULL;
}

static bool open_named(file_sink *out, const char *path)
{
    struct stat earlier;
    bool exists = stat(path, &earlier) == 0;
    if (exists && !S_ISREG(earlier.st_mode)) {
        out->file = fopen(path, "we");
        return out->file != NULL;
    }
    out->target = resolved_path(path);
    if ((exists && access(path, W_OK) != 0) || !open_partial(out))
        return false;
    if (exists)
        fchmod(fileno(out->file), earlier.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
    return true;
}

static void release(file_sink *out)
{
    if (out->file && out->file != stdout)
        fclose(out->file);
    free(out->target);
    free(out->partial);
    *out = (file_sink){0};
}

bool sink_open(file_sink *out, const char *path)
{
    *out = (file_sink){.name = path};
    if (!path || is_dash(path) || is_open_as(path, STDOUT_FILENO)) {
        *out = (file_sink){.file = stdout, .name = "standard output"};
    } else if (!open_named(out, path)) {
        fail(out);
        release(out);
        return false;
    }
    egp_platform_stop_locking(out->file); /* one thread writes, in millions of small pieces */
    return true;
}

int sink_write(void *file, const char *bytes, size_t size)
{
    return fwrite(bytes, 1, size, file) != size;
}

static bool flush(const file_sink *out)
{
    return (fflush(out->file) == 0 && !ferror(out->file)) || fail(out);
}

bool sink_checkpoint(file_sink *out)
{
    if (!flush(out))
        return false;
    if (out->target)
        out->kept = ftello(out->file);
    return true;
}

/* A whole report supersedes what stopped runs left. */
static void remove_old_partials(const char *target)
{
    for (int number = 1; number <= MOST_PARTIALS; number++) {
        char *name = sink_partial_name(target, number);
        int descriptor = open(name, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
        if (descriptor >= 0) {
            if (flock(descriptor, LOCK_SH | LOCK_NB) == 0 || errno != EWOULDBLOCK)
                unlink(name);
            close(descriptor);
        }
        free(name);
    }
}

static bool put_in_place(const file_sink *out)
{
    bool synced = fsync(fileno(out->file)) == 0 || errno == EINVAL;
    if (!synced || rename(out->partial, out->target) != 0)
        return fail(out);
    remove_old_partials(out->target);
    return true;
}

bool sink_finish(file_sink *out)
{
    if (!flush(out) || (out->target && !put_in_place(out))) {
        sink_abandon(out);
        return false;
    }
    release(out);
    return true;
}

void sink_abandon(file_sink *out)
{
    if (out->file)
        egp_platform_empty_buffer(out->file);
    if (out->file && out->partial) {
        if (out->kept == 0)
            unlink(out->partial);
        else if (ftruncate(fileno(out->file), out->kept) == 0)
            complain("the finished results are in %s", out->partial);
        else
            complain("the finished results, and part of another, are in %s", out->partial);
    }
    release(out);
}
