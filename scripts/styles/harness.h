// What passes between the harness and a mutant.
enum { LONGEST = 40 };

struct Test {
    long long optimum;
    int length[2], ids[2][LONGEST + 1], ratings[2][LONGEST + 1];
};

struct Output {
    long long sum;
    int plans[2][2];
};

Output attempt(const Test &test, int habits);
