// The interface between the harness and a mutant. inputs.py writes files of Test structs.
enum { MAX_LENGTH = 40 };

struct Test {
    long long optimum;
    int length[2], ids[2][MAX_LENGTH + 1], ratings[2][MAX_LENGTH + 1];
};

struct Output {
    long long sum;
    int plans[2][2];
};

// Bit k of `choices` is the value of CHOICE(k).
Output run_mutant(const Test &test, int choices);
