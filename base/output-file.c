#include "base/output-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static gboolean write_all(int fd, const uint8_t *data, size_t size)
{
    while (size > 0) {
        const ssize_t written = write(fd, data, size);
        if (written < 0 && errno == EINTR)
            continue;
        if (written < 0)
            return FALSE;
        data += written;
        size -= (size_t)written;
    }
    return TRUE;
}

/* Returns 0 or an errno value. */
static int replace_file(const char *path, const void *data, size_t size)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, ".lcdqc-XXXXXX", NULL);
    const int fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
    if (fd < 0)
        return errno;
    int cause = write_all(fd, data, size) && fsync(fd) == 0 ? 0 : errno;
    if (close(fd) != 0 && cause == 0)
        cause = errno;
    if (cause == 0 && rename(temporary, path) != 0)
        cause = errno;
    if (cause != 0)
        g_unlink(temporary);
    return cause;
}

/* A pipe or a device must be written to; renaming over it would remove it. */
static int write_in_place(const char *path, const void *data, size_t size)
{
    const int fd = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (fd < 0)
        return errno;
    const int cause = write_all(fd, data, size) ? 0 : errno;
    close(fd);
    return cause;
}

gboolean output_is_stream(const char *path)
{
    struct stat status;
    if (g_str_has_prefix(path, "/dev/std") || g_str_has_prefix(path, "/dev/fd/"))
        return TRUE;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode);
}

gboolean output_file_write(const char *path, const void *data, size_t size, GError **error)
{
    const gboolean exists = access(path, F_OK) == 0;
    int cause = 0;
    if (output_is_stream(path)) {
        cause = write_in_place(path, data, size);
    } else if (exists && access(path, W_OK) != 0) {
        cause = errno;
    } else {
        g_autofree char *target = exists ? realpath(path, NULL) : NULL;
        cause = replace_file(target != NULL ? target : path, data, size);
    }
    if (cause != 0)
        return fail(error, ERROR_INPUT,
                    "cannot write %s: %s; choose a file in a folder that exists, has room and that "
                    "you may write to",
                    path, g_strerror(cause));
    return TRUE;
}

gboolean output_folder_prepare(const char *path, GError **error)
{
    if (g_mkdir_with_parents(path, 0777) != 0 || access(path, W_OK | X_OK) != 0)
        return fail(error, ERROR_INPUT,
                    "cannot write in the folder %s: %s; choose a folder that you may write to",
                    path, g_strerror(errno));
    return TRUE;
}

gboolean output_check_new(const char *path, GError **error)
{
    return access(path, F_OK) != 0 ||
           fail(error, ERROR_INPUT, "%s exists already; name a new file", path);
}
