// Pairs every plan of the first programme with every run of the second that does not clash with it.
package main

import "fmt"

func read(count int) []int64 {
	numbers := make([]int64, count+1)
	for i := 1; i <= count; i++ {
		fmt.Scan(&numbers[i])
	}
	return numbers
}

func plan(first, last int) string {
	if first > last {
		return "0 0"
	}
	return fmt.Sprint(first, last)
}

func main() {
	var n, m int
	fmt.Scan(&n, &m)
	a, x, b, y := read(n), read(n), read(m), read(m)
	best, plans := int64(0), ""
	for l := 1; l <= n; l++ {
		taken, own := map[int64]bool{}, int64(0)
		for r := l - 1; r <= n; r++ {
			if r >= l {
				taken[a[r]], own = true, own+x[r]
			}
			for j, start, sum := 1, 1, own; j <= m; j++ {
				if sum += y[j]; taken[b[j]] {
					start, sum = j+1, own
				}
				if sum > best {
					best, plans = sum, plan(l, r)+" "+plan(start, j)
				}
			}
		}
	}
	fmt.Println(best, plans)
}
