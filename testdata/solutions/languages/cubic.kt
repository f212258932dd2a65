// Pairs every plan of the first programme with every run of the second that does not clash with it.
fun line() = readLine()!!.split(" ").map { it.toLong() }

fun plan(from: Int, until: Int) = if (from < until) "${from + 1} $until" else "0 0"

fun main() {
    val (_, a, x, b, y) = List(5) { line() }
    var best = 0L
    var plans = ""
    for (l in a.indices) for (r in l..a.size) {
        val taken = a.subList(l, r).toSet()
        val own = x.subList(l, r).sum()
        var start = 0
        var sum = own
        for (j in b.indices) {
            if (b[j] in taken) start = j + 1
            sum = if (start > j) own else sum + y[j]
            if (sum > best) {
                best = sum
                plans = plan(l, r) + " " + plan(start, j + 1)
            }
        }
    }
    println("$best $plans")
}
