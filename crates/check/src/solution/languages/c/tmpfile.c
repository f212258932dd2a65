/* The C library's tmpfile always writes in /tmp, which the sandbox forbids. This replacement uses
 * TMPDIR. It is linked into a confined program that mentions tmpfile, and is valid C and C++. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

__attribute__((weak)) FILE *tmpfile(void) {
    const char *folder = getenv("TMPDIR");
    char path[4096];
    int file;
    snprintf(path, sizeof path, "%s/XXXXXX", folder ? folder : ".");
    file = mkstemp(path);
    if (file < 0) return NULL;
    unlink(path);
    return fdopen(file, "w+");
}
