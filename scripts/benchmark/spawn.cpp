// Usage: spawn PROGRAM INPUT
//
// Runs PROGRAM on INPUT repeatedly for one second, and prints the number of runs per second. The
// loop does nothing else, so scripts/bench uses its speed as an upper bound for `check stress`.
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

#include <chrono>
#include <cstdio>

int main(int argc, char **argv, char **environment) {
    if (argc != 3) return 2;
    char *program = argv[1];
    const char *input = argv[2];
    posix_spawn_file_actions_t redirections;
    posix_spawn_file_actions_init(&redirections);
    posix_spawn_file_actions_addopen(&redirections, 0, input, O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&redirections, 1, "/dev/null", O_WRONLY, 0);
    char *arguments[] = {program, nullptr};

    const auto start = std::chrono::steady_clock::now();
    double runs = 0, seconds = 0;
    for (; seconds < 1; runs++) {
        pid_t child;
        int status;
        if (posix_spawn(&child, program, &redirections, nullptr, arguments, environment) != 0) return 1;
        if (waitpid(child, &status, 0) != child || status != 0) return 1;
        seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    }
    std::printf("%f\n", runs / seconds);
}
