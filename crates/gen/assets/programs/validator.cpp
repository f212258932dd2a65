// The input validator for "Learning Trajectory", in plain C++11. It checks the statement's limits
// and its exact layout. Usage: validator [INPUT] [--subtask K]
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

const int VALID = @VALID@, INVALID = @INVALID@;
// DMOJ passes the group stK for its batch K, which has the tests of subtask K - BATCH_OFFSET.
const int BATCH_OFFSET = @BATCH_OFFSET@;

struct Limits {
    int max_size, max_rating, max_shared;
};
const Limits PROBLEM = {@PROBLEM_LIMITS@};
// The limits for the samples, and then for each subtask.
const std::vector<Limits> SUBTASKS = {
    {@SUBTASK_LIMITS@},
};

static FILE *input = stdin;
static int line = 1;

static void reject(const std::string &reason) {
    std::fprintf(stderr, "FAIL %s\n", reason.c_str());
    std::exit(INVALID);
}

static void reject_item(int item, const std::string &expected) {
    reject("line " + std::to_string(line) + ", item " + std::to_string(item) + ": expected " + expected);
}

// Reads a line of `count` numbers from 1 to `maximum`.
static std::vector<int> read_line(int count, int maximum, bool distinct) {
    std::vector<int> numbers;
    std::vector<bool> seen(distinct ? maximum + 1 : 0);
    for (int item = 1; item <= count; item++) {
        long long number = 0;
        int next = std::getc(input);
        const bool leading_zero = next == '0';
        for (; '0' <= next && next <= '9' && number <= maximum; next = std::getc(input)) {
            number = number * 10 + (next - '0');
        }
        if (leading_zero || number < 1 || number > maximum) {
            reject_item(item, "a number from 1 to " + std::to_string(maximum) + " with no sign or leading zero");
        }
        if (next != (item < count ? ' ' : '\n')) {
            reject_item(item, item < count ? "a space after it" : "a line feed after it");
        }
        if (distinct && seen[number]) reject_item(item, "a discipline that is not already on this line");
        if (distinct) seen[number] = true;
        numbers.push_back(int(number));
    }
    line++;
    return numbers;
}

int main(int argc, char **argv) {
    Limits limits = PROBLEM;
    for (int i = 1; i < argc; i++) {
        std::string name = argv[i], value;
        if (name.compare(0, 2, "--") != 0) {
            if (input != stdin) reject("more than one input file was given");
            if (name != "-" && !(input = std::fopen(name.c_str(), "rb"))) reject("the input cannot be opened");
            continue;
        }
        const size_t equals = name.find('=');
        if (equals != std::string::npos) {
            value = name.substr(equals + 1);
            name.erase(equals);
        } else if (++i < argc) {
            value = argv[i];
        } else {
            reject(name + " needs a value");
        }
        // Polygon and DMOJ pass options that begin with --test, and a group such as 3 or st3.
        if (name.compare(0, 6, "--test") == 0) continue;
        if (name != "--subtask" && name != "--group") reject("unknown option " + name);
        size_t k = 0;
        while (k < SUBTASKS.size() && value != std::to_string(k) && value != "st" + std::to_string(k + BATCH_OFFSET)) k++;
        if (k < SUBTASKS.size()) limits = SUBTASKS[k];
        else if (name == "--subtask") {
            reject("there is no subtask " + value + "; they are 0 (the samples) to " + std::to_string(SUBTASKS.size() - 1));
        }
    }
    const std::vector<int> lengths = read_line(2, limits.max_size, false);
    std::vector<int> uses(lengths[0] + lengths[1] + 1);
    int shared = 0;
    for (int length : lengths) {
        for (int id : read_line(length, lengths[0] + lengths[1], true)) shared += uses[id]++;
        read_line(length, limits.max_rating, false);
    }
    if (std::getc(input) != EOF) reject("line 6: expected the end of the input");
    if (shared > limits.max_shared) {
        reject(std::to_string(shared) + " disciplines are shared, but the limit is " + std::to_string(limits.max_shared));
    }
    std::fprintf(stderr, "ok the input is valid: n = %d, m = %d\n", lengths[0], lengths[1]);
    return VALID;
}
