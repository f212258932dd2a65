// Runs one mutant on a file of tests. Usage: harnessed TEST_FILE LIMIT VARIANT...
//
// For each variant, prints one line with the indices of the first LIMIT tests that the mutant fails.
// A variant has an orientation in its low three bits, and implementation choices in the higher bits.
// The variant -1 means a different variant for each test.
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <csetjmp>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "harness.h"

static sigjmp_buf abort_test;
static int steps_left;

// -fsanitize-coverage=trace-pc inserts a call to this function at each of the mutant's branches.
// Counting the calls stops endless loops and endless recursion.
extern "C" void __sanitizer_cov_trace_pc() {
    if (--steps_left < 0) siglongjmp(abort_test, 1);
}

static Test oriented(Test test, int orientation) {
    for (auto *lists : {test.ids, test.ratings}) {
        for (int side = 0; side < 2; side++) {
            if (orientation >> side & 1) std::reverse(lists[side] + 1, lists[side] + 1 + test.length[side]);
        }
        if (orientation & 4) std::swap(lists[0], lists[1]);
    }
    if (orientation & 4) std::swap(test.length[0], test.length[1]);
    return test;
}

static bool is_correct(const Test &test, const Output &output) {
    bool taken[2 * MAX_LENGTH + 1] = {};
    long long sum = 0;
    for (int side = 0; side < 2; side++) {
        const int first = output.plans[side][0], last = output.plans[side][1];
        if (first == 0 && last == 0) continue;
        if (first < 1 || first > last || last > test.length[side]) return false;
        for (int i = first; i <= last; i++) {
            if (taken[test.ids[side][i]]) return false;
            taken[test.ids[side][i]] = true, sum += test.ratings[side][i];
        }
    }
    return sum == test.optimum && output.sum == sum;
}

static bool passes(const Test &original, int variant) {
    const Test test = oriented(original, variant & 7);
    steps_left = 2000 * (12 + test.length[0] + test.length[1]);
    if (sigsetjmp(abort_test, 0)) return false;
    return is_correct(test, run_mutant(test, variant >> 3));
}

int main(int argc, char **argv) {
    struct sigaction on_crash = {};
    on_crash.sa_handler = [](int) { siglongjmp(abort_test, 1); };
    on_crash.sa_flags = SA_NODEFER;
    for (int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL}) sigaction(signal, &on_crash, nullptr);

    const int file = open(argv[1], O_RDONLY);
    const int bytes = lseek(file, 0, SEEK_END);
    const Test *tests = static_cast<Test *>(mmap(nullptr, bytes, PROT_READ, MAP_SHARED, file, 0));
    const int test_count = bytes / sizeof(Test);
    const int limit = std::atoi(argv[2]);
    for (int argument = 3; argument < argc; argument++) {
        const int variant = std::atoi(argv[argument]);
        int failures = 0;
        for (int index = 0; index < test_count && failures < limit; index++) {
            // 32749 is the largest prime that fits in 3 bits of orientation and 12 bits of choices.
            if (passes(tests[index], variant < 0 ? index % 32749 : variant)) continue;
            std::printf("%d ", index);
            failures++;
        }
        std::puts("");
    }
}
