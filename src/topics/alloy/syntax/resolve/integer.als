// util/integer, which every model has open.

fun plus [a, b: Int]: Int { a fun/add b }
fun add [a, b: Int]: Int { a fun/add b }
fun minus [a, b: Int]: Int { a fun/sub b }
fun sub [a, b: Int]: Int { a fun/sub b }
fun mul [a, b: Int]: Int { a fun/mul b }
fun div [a, b: Int]: Int { a fun/div b }
fun rem [a, b: Int]: Int { a fun/rem b }
fun negate [a: Int]: Int { 0 fun/sub a }
fun signum [a: Int]: Int { a < 0 implies -1 else a > 0 implies 1 else 0 }

pred eq [a, b: Int] { int[a] = int[b] }
pred lt [a, b: Int] { a < b }
pred gt [a, b: Int] { a > b }
pred lte [a, b: Int] { a =< b }
pred gte [a, b: Int] { a >= b }
pred zero [a: Int] { a = 0 }
pred pos [a: Int] { a > 0 }
pred neg [a: Int] { a < 0 }
pred nonpos [a: Int] { a =< 0 }
pred nonneg [a: Int] { a >= 0 }

fun next: Int -> Int { {a: Int, b: plus[a, 1] | a < b} }
fun prev: Int -> Int { ~next }
fun nexts [e: Int]: set Int { e.^next }
fun prevs [e: Int]: set Int { ^next.e }
fun max: one Int { Int - next.Int }
fun min: one Int { Int - Int.next }
fun max [es: set Int]: lone Int { es - prevs[es] }
fun min [es: set Int]: lone Int { es - nexts[es] }
fun larger [a, b: Int]: Int { int[a < b implies b else a] }
fun smaller [a, b: Int]: Int { int[a < b implies a else b] }

// An element's place in an order is the number of elements before it.
fun elem2int [e: univ, order: univ -> univ]: lone Int { #(^order.e) }
fun int2elem [place: Int, order: univ -> univ, es: set univ]: lone es {
  { e: es | eq[elem2int[e, order], place] }
}
