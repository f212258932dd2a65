// Runs a mutant on a pool of tests. Usage: mutant POOL MOST PERSONA...
//
// A variant is an orientation in its low three bits, and habits in the others; -1 is another one
// for each test. For each variant, one line lists the first MOST tests that the mutant fails.
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <csetjmp>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "harness.h"

static sigjmp_buf rescue;
static int steps_left;

// The compiler calls this at each of the mutant's branches. It ends endless loops and recursion.
extern "C" void __sanitizer_cov_trace_pc() {
    if (--steps_left < 0) siglongjmp(rescue, 1);
}

static Test turned(Test test, int orientation) {
    for (auto *lists : {test.ids, test.ratings}) {
        for (int side = 0; side < 2; side++) {
            if (orientation >> side & 1) std::reverse(lists[side] + 1, lists[side] + 1 + test.length[side]);
        }
        if (orientation & 4) std::swap(lists[0], lists[1]);
    }
    if (orientation & 4) std::swap(test.length[0], test.length[1]);
    return test;
}

static bool is_right(const Test &test, const Output &output) {
    bool taken[2 * LONGEST + 1] = {};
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
    const Test test = turned(original, variant & 7);
    steps_left = 2000 * (12 + test.length[0] + test.length[1]);
    if (sigsetjmp(rescue, 0)) return false;
    return is_right(test, attempt(test, variant >> 3));
}

int main(int count, char **words) {
    struct sigaction on_crash = {};
    on_crash.sa_handler = [](int) { siglongjmp(rescue, 1); };
    on_crash.sa_flags = SA_NODEFER;
    for (int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL}) sigaction(signal, &on_crash, nullptr);

    const int file = open(words[1], O_RDONLY), bytes = lseek(file, 0, SEEK_END);
    const Test *pool = static_cast<Test *>(mmap(nullptr, bytes, PROT_READ, MAP_SHARED, file, 0));
    for (int word = 3; word < count; word++) {
        const int variant = std::atoi(words[word]), tests = bytes / sizeof(Test);
        for (int index = 0, wanted = std::atoi(words[2]); index < tests && wanted > 0; index++) {
            if (!passes(pool[index], variant < 0 ? index % 32749 : variant)) std::printf("%d ", index), wanted--;
        }
        std::puts("");
    }
}
