/** Examples of modules with equations to solve. */

import { type Example, example } from "../example.ts";

const MULTIPLICATION = `fmod MULT is
  protecting NAT .
  op _**_ : Nat Nat -> Nat [prec 31] .
  vars X Y : Nat .
  eq 0 ** Y = 0 .
  eq s X ** Y = Y + X ** Y .
endfm

reduce 2 ** 3 .
solve X ** X =? 8 .
solve X ** X =? 9 .`;

const LISTS = `fmod LISTS is
  protecting NAT .
  sort List .
  op nil : -> List [ctor] .
  op _:_ : Nat List -> List [ctor] .
  op app : List List -> List .
  op rev : List -> List .
  var N : Nat .
  vars L M : List .
  eq app(nil, M) = M .
  eq app(N : L, M) = N : app(L, M) .
  eq rev(nil) = nil .
  eq rev(N : L) = app(rev(L), N : nil) .
endfm

reduce rev(1 : 2 : 3 : nil) .
solve app(L, M) =? 1 : 2 : nil .`;

const BAGS = `fmod BAGS is
  protecting NAT .
  sort Bag .
  op none : -> Bag [ctor] .
  op [_] : Nat -> Bag [ctor] .
  op __ : Bag Bag -> Bag
    [ctor assoc comm id: none] .
  var X : Nat .
  var B : Bag .
endfm

solve [X] [X + X + 1] B =? [2] [5] [11] .`;

const VENDING = `fmod VENDING is
  protecting NAT .
  sorts Coin Purse Item .
  subsort Coin < Purse .
  ops dime quarter : -> Coin [ctor] .
  op empty : -> Purse [ctor] .
  op __ : Purse Purse -> Purse
    [ctor assoc comm id: empty] .
  ops tea cake : -> Item [ctor] .
  op price : Item -> Nat .
  op worth : Purse -> Nat .
  var P : Purse .
  var I : Item .
  eq price(tea) = 35 .
  eq price(cake) = 50 .
  eq worth(empty) = 0 .
  eq worth(dime P) = 10 + worth(P) .
  eq worth(quarter P) = 25 + worth(P) .
endfm

solve worth(quarter P) =? price(I) .`;

const SUMS = `fmod SUMS is
  sort S .
  op _+_ : S S -> S [assoc comm] .
  vars X Y Z : S .
endfm

unify X + X =? Y + Z .`;

export const examples: Example[] = [
  example("multiplication", "equations", "sat", [MULTIPLICATION]),
  example("lists", "equations", "sat", [LISTS], { solutions: "5" }),
  example("bags", "equations", "sat", [BAGS], { solutions: "5" }),
  example("vending", "equations", "sat", [VENDING], { solutions: "5" }),
  example("sums", "equations", "sat", [SUMS]),
];
