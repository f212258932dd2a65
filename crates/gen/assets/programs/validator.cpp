// The input validator for "Learning Trajectory", in plain C++11. It checks the statement's limits
// and its exact layout. Usage: validator [INPUT] [--subtask K]
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

const int VALID = @VALID@, INVALID = @INVALID@, MAX_RATING = @MAX_RATING@;
// The limit on n and m for the samples, and then for each subtask.
const std::vector<int> LIMITS = {@LIMITS@};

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
    int limit = LIMITS.back();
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
        while (k < LIMITS.size() && value != std::to_string(k) && value != "st" + std::to_string(k)) k++;
        if (k < LIMITS.size()) limit = LIMITS[k];
        else if (name == "--subtask") {
            reject("there is no subtask " + value + "; they are 0 (the samples) to " + std::to_string(LIMITS.size() - 1));
        }
    }
    const std::vector<int> lengths = read_line(2, limit, false);
    for (int length : lengths) {
        read_line(length, lengths[0] + lengths[1], true);
        read_line(length, MAX_RATING, false);
    }
    if (std::getc(input) != EOF) reject("line 6: expected the end of the input");
    std::fprintf(stderr, "ok the input is valid: n = %d, m = %d\n", lengths[0], lengths[1]);
    return VALID;
}
