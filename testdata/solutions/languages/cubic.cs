// Pairs every plan of the first programme with every run of the second that does not clash with it.
using System;
using System.Collections.Generic;
using System.Linq;

class Program {
    static long[] Line() { return Console.ReadLine().Split(' ').Select(long.Parse).ToArray(); }

    static string Plan(int from, int until) { return from < until ? (from + 1) + " " + until : "0 0"; }

    static void Main() {
        Line();
        long[] a = Line(), x = Line(), b = Line(), y = Line();
        long best = 0;
        string plans = "";
        for (int l = 0; l < a.Length; l++) {
            for (int r = l; r <= a.Length; r++) {
                var taken = new HashSet<long>(a.Take(r).Skip(l));
                long own = x.Take(r).Skip(l).Sum(), sum = own;
                for (int j = 0, start = 0; j < b.Length; j++) {
                    if (taken.Contains(b[j])) start = j + 1;
                    sum = start > j ? own : sum + y[j];
                    if (sum <= best) continue;
                    best = sum;
                    plans = Plan(l, r) + " " + Plan(start, j + 1);
                }
            }
        }
        Console.WriteLine(best + " " + plans);
    }
}
