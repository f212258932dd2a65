// A cubic method whose sums overflow an int. Its class name differs from its file name, which is
// common in solutions downloaded from a judge.
// expect: OK 0-0, WA 1-1
import java.util.Scanner;

public class Main {
    static int[] read(Scanner in, int count) {
        int[] numbers = new int[count + 1];
        for (int i = 1; i <= count; i++) numbers[i] = in.nextInt();
        return numbers;
    }

    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        int n = in.nextInt(), m = in.nextInt(), best = 0;
        int[] a = read(in, n), x = read(in, n), b = read(in, m), y = read(in, m);
        String plans = "";
        for (int l = 1; l <= n; l++) {
            boolean[] taken = new boolean[n + m + 1];
            for (int r = l - 1, own = 0; r <= n; r++) {
                if (r >= l) {
                    taken[a[r]] = true;
                    own += x[r];
                }
                for (int j = 1, start = 1, sum = own; j <= m; j++) {
                    sum = taken[b[j]] ? own : sum + y[j];
                    start = taken[b[j]] ? j + 1 : start;
                    if (sum > best) {
                        best = sum;
                        plans = (r < l ? "0 0" : l + " " + r) + "\n" + (j < start ? "0 0" : start + " " + j);
                    }
                }
            }
        }
        System.out.println(best + "\n" + plans);
    }
}
