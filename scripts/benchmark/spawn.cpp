// The ceiling for `check stress` in scripts/bench: spawn PROGRAM INPUT starts the program on that
// input over and over for a second, doing nothing else, and prints the runs a second.
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

#include <chrono>
#include <cstdio>

int main(int count, char **words, char **environment) {
    if (count != 3) return 2;
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_addopen(&streams, 0, words[2], O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&streams, 1, "/dev/null", O_WRONLY, 0);
    char *arguments[] = {words[1], nullptr};

    const auto start = std::chrono::steady_clock::now();
    double runs = 0, seconds = 0;
    for (; seconds < 1; runs++) {
        pid_t child;
        int status;
        if (posix_spawn(&child, words[1], &streams, nullptr, arguments, environment) != 0) return 1;
        if (waitpid(child, &status, 0) != child || status != 0) return 1;
        seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    }
    std::printf("%f\n", runs / seconds);
}
