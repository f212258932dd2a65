/* Programs that misbehave on Windows, for scripts/platforms. Usage: `windows NAME`.
 *
 * With `-o FILE` the program imitates a compiler: it prints its command line and copies itself to
 * FILE. With no arguments it writes the answer to the first sample to output.txt. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

static char own_path[MAX_PATH];

static void start_child(const char *mode) {
    char line[2 * MAX_PATH];
    STARTUPINFOA startup = {.cb = sizeof startup};
    PROCESS_INFORMATION process;
    snprintf(line, sizeof line, "\"%s\" %s", own_path, mode);
    if (!CreateProcessA(NULL, line, NULL, NULL, FALSE, DETACHED_PROCESS, NULL, NULL, &startup, &process)) exit(9);
}

static int is_ascii(const char *text) {
    while (*text > 0 && *text != '?') text++;
    return !*text;
}

/* Like MinGW, this compiler needs its own folder on the PATH, and fails on non-ASCII paths. */
static int compile(const char *output) {
    char temporary[MAX_PATH] = "", found[MAX_PATH];
    GetEnvironmentVariableA("TMP", temporary, sizeof temporary);
    if (!SearchPathA(getenv("PATH"), "g++.exe", NULL, sizeof found, found, NULL)) return 1;
    if (!is_ascii(output) || !is_ascii(temporary)) return 1;
    return fputs(GetCommandLineA(), stderr) < 0 || !CopyFileA(own_path, output, FALSE);
}

int main(int count, char **words) {
    GetModuleFileNameA(NULL, own_path, sizeof own_path);
    if (count == 1) return !fopen("input.txt", "r") || fputs("39 2 6 2 4\n", fopen("output.txt", "w")) < 0;
    for (int i = 1; i + 1 < count; i++) {
        if (!strcmp(words[i], "-o")) return compile(words[i + 1]);
    }
    const char *mode = words[1];
    if (!strcmp(mode, "stray")) return *(volatile int *)(size_t)(count - 2);
    /* The exception is raised by hand, because Wine 8 cannot report a real stack overflow. */
    if (!strcmp(mode, "overflow")) RaiseException(EXCEPTION_STACK_OVERFLOW, EXCEPTION_NONCONTINUABLE, 0, NULL);
    if (!strncmp(mode, "children", 8)) start_child("sleep");
    if (!strcmp(mode, "hog-in-child")) start_child("hog");
    for (int i = 0; !strcmp(mode, "hog") && i < 256; i++) {
        char *volatile block = malloc(1 << 20);
        memset(block, 1, 1 << 20);
    }
    if (strcmp(mode, "children") && strcmp(mode, "-dumpmachine")) Sleep(100000);
    return 0;
}
