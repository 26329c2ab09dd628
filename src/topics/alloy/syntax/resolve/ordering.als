// util/ordering. `elem` is the ordered signature; `first` and `next` are relations of the model.

// It has no use here. But the Alloy Analyzer keeps the order in such an atom, which `univ` and `iden` then have.
one sig Ord {}

fun last: one elem { elem - next.elem }
fun prev: elem -> elem { ~next }
fun nexts [e: elem]: set elem { e.^next }
fun prevs [e: elem]: set elem { ^next.e }

fun max [es: set elem]: lone elem { es - prevs[es] }
fun min [es: set elem]: lone elem { es - nexts[es] }
fun larger [a, b: elem]: elem { lt[a, b] implies b else a }
fun smaller [a, b: elem]: elem { lt[a, b] implies a else b }

pred lt [a, b: elem] { a in prevs[b] }
pred gt [a, b: elem] { a in nexts[b] }
pred lte [a, b: elem] { a = b or lt[a, b] }
pred gte [a, b: elem] { a = b or gt[a, b] }

fact Total {
  lone first
  no next.first
  next in elem lone -> lone elem
  elem in first.*next
}
