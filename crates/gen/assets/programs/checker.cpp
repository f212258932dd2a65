// The checker for "Learning Trajectory", in plain C++11. It takes the optimum from the jury's
// answer, which it first verifies like a contestant's output.
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

using std::string;
using std::to_string;
typedef long long Number;

enum Protocol { TESTLIB, EJUDGE_PROTOCOL, DMOJ, KATTIS, CMS };
enum Verdict { ACCEPTED, WRONG_ANSWER, PRESENTATION_ERROR, FAILURE };
const Protocol PROTOCOL = @PROTOCOL@;
const Number MAX_LENGTH = @MAX_READ_LENGTH@, MAX_RATING = @MAX_RATING@, OUTPUT_MIB = @OUTPUT_MIB@;

// A function that finds a mistake throws its Judgement. The public reason contains no sum, because
// contestants may see it.
struct Judgement {
    Verdict verdict;
    string reason, public_reason;
};

// Reads a file ("-" is standard input), and stops once it has more than `limit` bytes. Returns
// errno, or 0 on success.
static int read_file(const string &path, string &text, size_t limit) {
    FILE *file = path == "-" ? stdin : std::fopen(path.c_str(), "rb");
    if (!file) return errno;
    static char buffer[1 << 16];
    while (text.size() <= limit) {
        const size_t count = std::fread(buffer, 1, sizeof buffer, file);
        if (count == 0) break;
        text.append(buffer, count);
    }
    return std::ferror(file) ? errno : 0;
}

// What messages call each of the five integers of an output.
const char *const FIELDS[] = {"the sum", "the start of the first plan", "the end of the first plan",
                              "the start of the second plan", "the end of the second plan"};
// The message for an output that has too few integers. The index is the number that it has.
const char *const TOO_SHORT[] = {"the output is empty", "the output has only the sum; the plans are missing",
                                 "the output stops in the middle of the first plan",
                                 "the second plan is missing; print 0 0 to skip it",
                                 "the output stops in the middle of the second plan"};
const char *const NOT_NUMERIC = "found text";

struct Tokenizer {
    const char *at, *end;

    explicit Tokenizer(const string &text) : at(text.data()), end(at + text.size()) {
        if (text.compare(0, 3, "\xEF\xBB\xBF") == 0) at += 3;
    }
    bool at_space() const { return *at == ' ' || *at == '\n' || *at == '\r' || *at == '\t'; }
    bool has_next() {
        while (at < end && at_space()) at++;
        return at < end;
    }
    // Reads a token as an integer, as strictly as testlib does. Returns what is wrong with the
    // token, or null if it is valid.
    const char *read_integer(Number &value) {
        const bool negative = *at == '-';
        if (negative) at++;
        const char *digits = at;
        unsigned long long magnitude = 0;
        for (; at < end && !at_space(); at++) {
            if (*at == '+') return "has a plus sign";
            if (*at == '.') return "has a decimal point";
            if (*at < '0' || *at > '9') return NOT_NUMERIC;
            magnitude = magnitude * 10 + (*at - '0');
        }
        if (at == digits) return "has no digits";
        if (*digits == '0' && at - digits > 1) return "has a leading zero";
        if (*digits == '0' && negative) return "is a negative zero";
        if (at - digits > 19 || magnitude > 0ULL + LLONG_MAX + negative) return "does not fit 64 bits";
        value = negative ? -Number(magnitude - 1) - 1 : Number(magnitude);
        return nullptr;
    }
};

// The input. Side 0 is the first programme and side 1 is the second. `ids` and `prefixes` (the prefix
// sums of the ratings) are indexed by position. `positions` is indexed by id, and is 0 for an absent id.
static std::vector<int> ids[2], positions[2];
static std::vector<Number> prefixes[2];

static void read_input(const string &path) {
    const Judgement invalid_input = {FAILURE, "the input is missing or invalid", "the jury's input is invalid"};
    string text;
    if (read_file(path, text, INT_MAX)) throw invalid_input;
    Tokenizer tokens(text);
    auto number = [&](Number maximum) -> int {
        Number value = 0;
        if (!tokens.has_next() || tokens.read_integer(value) || value < 1 || value > maximum) throw invalid_input;
        return int(value);
    };
    const int n = number(MAX_LENGTH), m = number(MAX_LENGTH);
    for (int side = 0; side < 2; side++) {
        const int length = side ? m : n;
        ids[side] = {0};
        prefixes[side] = {0};
        positions[side].resize(n + m + 1);
        for (int i = 1; i <= length; i++) {
            ids[side].push_back(number(n + m));
            if (positions[side][ids[side][i]]) throw invalid_input;
            positions[side][ids[side][i]] = i;
        }
        for (int i = 1; i <= length; i++) prefixes[side].push_back(prefixes[side][i - 1] + number(MAX_RATING));
    }
    if (tokens.has_next()) throw invalid_input;
}

// Returns a judgement whose reason may also be shown to the contestant.
static Judgement judgement_for(Verdict verdict, const string &reason) { return {verdict, reason, reason}; }

// An output whose plans are valid and share no discipline.
struct VerifiedOutput {
    Number printed_sum, sum;
    bool has_extra_output;
};

static VerifiedOutput verify(const string &text) {
    if (Number(text.size()) > OUTPUT_MIB << 20) {
        throw judgement_for(PRESENTATION_ERROR, "the output is longer than " + to_string(OUTPUT_MIB) + " MiB");
    }
    if (text.compare(0, 2, "\xFF\xFE") == 0 || text.compare(0, 2, "\xFE\xFF") == 0) {
        throw judgement_for(PRESENTATION_ERROR, "the output is UTF-16, expected ASCII or UTF-8");
    }
    Tokenizer tokens(text);
    Number numbers[5] = {}, sum = 0;
    for (int i = 0; i < 5; i++) {
        if (!tokens.has_next()) throw judgement_for(PRESENTATION_ERROR, TOO_SHORT[i]);
        if (const char *mistake = tokens.read_integer(numbers[i])) {
            const string field = FIELDS[i];
            if (mistake == NOT_NUMERIC) throw judgement_for(PRESENTATION_ERROR, "expected " + field + ", " + mistake);
            throw judgement_for(PRESENTATION_ERROR, field + " " + mistake);
        }
    }
    for (int side = 0; side < 2; side++) {
        const Number first = numbers[1 + 2 * side], last = numbers[2 + 2 * side], length = ids[side].size() - 1;
        const string plan = side ? "second plan" : "first plan";
        if (first == 0 && last == 0) continue;
        if (first == 0 || last == 0) throw judgement_for(WRONG_ANSWER, plan + ": use 0 0, or two positions from 1");
        if (first < 0 || last < 0 || first > length || last > length) {
            throw judgement_for(WRONG_ANSWER, "the " + plan + " is out of range");
        }
        if (first > last) throw judgement_for(WRONG_ANSWER, "the " + plan + " ends before it starts");
        sum += prefixes[side][last] - prefixes[side][first - 1];
    }
    for (Number i = numbers[1]; i && i <= numbers[2]; i++) {
        const int id = ids[0][i], j = positions[1][id];
        if (j && numbers[3] <= j && j <= numbers[4]) {
            throw judgement_for(WRONG_ANSWER, "both plans take discipline " + to_string(id));
        }
    }
    return {numbers[0], sum, tokens.has_next()};
}

static Judgement compare(const VerifiedOutput &output, Number optimum) {
    const string sum = "the plans add up to " + to_string(output.sum), best = to_string(optimum);
    if (output.sum > optimum) {
        return {FAILURE, sum + ", more than the jury's " + best, "valid plans beat the jury's optimum"};
    }
    if (output.sum != output.printed_sum) {
        return {WRONG_ANSWER, sum + ", not the printed " + to_string(output.printed_sum), "the plans do not add up to the printed sum"};
    }
    if (output.sum < optimum) {
        return {WRONG_ANSWER, sum + ", short of the optimum " + best, "the plans are valid, but better ones exist"};
    }
    if (output.has_extra_output) {
        return judgement_for(PRESENTATION_ERROR, "there is more output after the five integers");
    }
    return {ACCEPTED, "the plans reach the optimum " + best, "the plans are optimal"};
}

// Judges the output. The jury's files are verified first, because no verdict on the contestant can
// be trusted if they are invalid.
static Judgement check(const string &input, const string &output, const string &answer) {
    read_input(input);
    string jury_text, text;
    Number optimum = 0;
    try {
        if (read_file(answer, jury_text, OUTPUT_MIB << 20)) throw judgement_for(FAILURE, "it cannot be read");
        const VerifiedOutput jury_answer = verify(jury_text);
        optimum = jury_answer.sum;
        const Judgement judgement = compare(jury_answer, optimum);
        if (judgement.verdict != ACCEPTED) throw judgement;
        if (optimum < prefixes[0].back() || optimum < prefixes[1].back()) {
            throw judgement_for(FAILURE, "it is not optimal: one whole programme has a larger sum");
        }
    } catch (const Judgement &error) {
        return {FAILURE, "answer: " + error.reason, "the jury's answer is invalid"};
    }
    const int error = read_file(output, text, OUTPUT_MIB << 20);
    if (error == ENOENT || error == EISDIR) return judgement_for(PRESENTATION_ERROR, "there is no output file");
    return error ? judgement_for(FAILURE, "the output cannot be read") : compare(verify(text), optimum);
}

static bool write_file(const string &path, const string &text) {
    FILE *file = std::fopen(path.c_str(), "wb");
    return file && std::fputs(text.c_str(), file) >= 0 && std::fclose(file) == 0;
}

// Saves the reason where the judge looks for it. No reason contains a character that XML must
// escape.
static bool save(const std::vector<string> &files, const Judgement &judgement) {
    if (PROTOCOL == KATTIS) {
        return (judgement.verdict != FAILURE || write_file(files[2] + "/judgeerror.txt", judgement.reason + "\n")) &&
               write_file(files[2] + "/judgemessage.txt", judgement.reason + "\n") &&
               write_file(files[2] + "/teammessage.txt", judgement.public_reason + "\n");
    }
    if (PROTOCOL != TESTLIB || files.size() == 3) return true;
    const string outcomes[] = {"accepted", "wrong-answer", "presentation-error", "fail"};
    const string start = "<?xml version=\"1.0\" encoding=\"windows-1251\"?><result outcome = \"" + outcomes[judgement.verdict];
    return write_file(files[3], files.size() == 4 ? judgement.reason : start + "\">" + judgement.reason + "</result>\n");
}

static int report(const Judgement &judgement) {
    const Verdict verdict = judgement.verdict;
    const char *names[] = {"ok", "wrong answer", "wrong output format", "FAIL"};
    if (PROTOCOL == DMOJ) {
        std::fputs(judgement.public_reason.c_str(), stdout);
    } else if (PROTOCOL != CMS || verdict == FAILURE) {
        std::fprintf(stderr, "%s %s\n", names[verdict], judgement.reason.c_str());
    } else {
        if (verdict == ACCEPTED) std::fputs("translate:success\n", stderr);
        else std::fprintf(stderr, "%s: %s\n", names[verdict], judgement.public_reason.c_str());
        if (std::puts(verdict == ACCEPTED ? "1.0" : "0.0") < 0 || std::fflush(stdout)) return 3;
    }
    // There is a row for each Protocol and a column for each Verdict.
    const int codes[][4] = {{0, 1, 2, 3}, {0, 5, 4, 6}, {0, 1, 2, 3}, {42, 43, 43, 3}, {0, 0, 0, 3}};
    return codes[PROTOCOL][verdict];
}

static bool are_valid_arguments(const std::vector<string> &files) {
    if (files.size() <= 3 || PROTOCOL == EJUDGE_PROTOCOL || PROTOCOL == KATTIS) return files.size() >= 3;
    auto is_appes = [](const string &argument) { return argument == "-appes" || argument == "-APPES"; };
    return PROTOCOL == TESTLIB && !is_appes(files[3]) && files[3] != files[0] && files[3] != files[1] &&
           files[3] != files[2] && (files.size() == 4 || (files.size() == 5 && is_appes(files[4])));
}

int main(int argc, char **argv) {
    std::vector<string> files;
    for (int i = 1; i < argc && !(PROTOCOL == KATTIS && files.size() == 3); i++) {
        const string argument = argv[i];
        if ((argument == "--testset" || argument == "--group") && i + 1 < argc) i++;
        else if (argument.compare(0, 2, "--") == 0) return report(judgement_for(FAILURE, "unknown option"));
        else files.push_back(argument);
    }
    if (!are_valid_arguments(files)) return report(judgement_for(FAILURE, "usage: checker @USAGE@"));
    Judgement judgement;
    try {
        if (PROTOCOL == KATTIS) judgement = check(files[0], "-", files[1]);
        else if (PROTOCOL == CMS) judgement = check(files[0], files[2], files[1]);
        else judgement = check(files[0], files[1], files[2]);
    } catch (const Judgement &thrown) {
        judgement = thrown;
    } catch (...) {
        judgement = judgement_for(FAILURE, "the checker ran out of memory");
    }
    return report(save(files, judgement) ? judgement : judgement_for(FAILURE, "cannot write the report"));
}
