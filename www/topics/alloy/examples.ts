/** Examples of Alloy models. */

import { type Example, example } from "../example.ts";

const FOLDERS = `abstract sig Item {}
sig File extends Item {}
sig Folder extends Item { holds: set Item }
one sig Root extends Folder {}

fact Tree {
  no holds.Root
  all i: Item - Root | one holds.i
}

pred deep { some Root.holds.holds & File }
assert Reachable { Item in Root.*holds }

run deep for 4
check Reachable for 4`;

const DESKS = `sig Person { boss: lone Person, desk: one Desk }
sig Desk {}

fact {
  some Person
  all p: Person | some p.boss
  all d: Desk | lone desk.d
  no p: Person | p in p.^boss
}

check { all p: Person | p.boss != p } for 4`;

const COURSES = `sig Student { takes: set Course }
sig Course { needs: set Course }

fact {
  all s: Student | s.takes.needs in s.takes
  no c: Course | c in c.^needs
}

// Meant: whoever takes a course takes all it needs.
assert Prepared {
  all s: Student, c: s.takes & Course.needs |
    s in takes.c
}

check Prepared for 5`;

const RELAY = `open util/ordering[Time]

sig Time {}
sig Runner { holds: set Time, tired: set Time }

fact Start {
  one holds.first
  no tired.first
}

fact Steps {
  all t: Time - last | some disj a, b: Runner {
    a in holds.t
    b not in tired.t
    holds.(t.next) = holds.t - a + b
    tired.(t.next) = tired.t + a
  }
}

check OneBaton { all t: Time | one holds.t } for 5`;

const TRIANGLES = `sig Guest { knows: set Guest }

fact {
  knows = ~knows
  no iden & knows
  all g: Guest | not lone g.knows
}

assert Trio {
  all g: Guest | some g.knows & g.knows.knows
}

check Trio for 3`;

const PARTY = `open util/ordering[Guest]
sig Guest { knows: set Guest, sits: one Table }
sig Table { host: one Guest }

fact Acquaintance { knows = ~knows }

fact Seating {
  first in Table.host
  all t: Table | t.host.sits = t
  all g: Guest | g.sits.host in g.*knows
}

// Ramsey: among 18 guests, four all know each
// other, or four are strangers to each other.
assert Four {
  (some a: Guest, b: a.knows - a,
    c: a.knows & b.knows - a - b |
    some a.knows & b.knows & c.knows - a - b - c)
  or some a: Guest, b: Guest - a - a.knows,
    c: Guest - (a + b).(iden + knows) |
    some Guest - (a + b + c).(iden + knows)
}

check Four for exactly 18 Guest, 3 Table`;

export const examples: Example[] = [
  example("folders", "alloy", "done", [FOLDERS]),
  example("desks", "alloy", "done", [DESKS]),
  example("courses", "alloy", "done", [COURSES]),
  example("relay", "alloy", "done", [RELAY]),
  example("triangles", "alloy", "done", [TRIANGLES]),
  example("party", "alloy", "unknown", [PARTY]),
];
