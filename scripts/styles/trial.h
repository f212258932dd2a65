// What passes between the harness and a mutant.
enum { LONGEST = 16 };

struct Test {
    int length[2], ids[2][LONGEST + 1], ratings[2][LONGEST + 1], optimum;
};

struct Output {
    long long sum;
    int plans[2][2];
};

Output attempt(const Test &test, int habits);
