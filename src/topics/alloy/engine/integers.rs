//! Arithmetic in gates. A number is its bits in two's complement, the lowest first, and wraps round.

use super::{Bit, Circuit};
use crate::topics::alloy::syntax::relational::Arithmetic;

pub type Number = Vec<Bit>;

/// The value where `condition` holds, and zero elsewhere.
pub fn constant(value: i64, condition: Bit, bitwidth: u32) -> Number {
    (0..bitwidth).map(|place| if value >> place & 1 == 1 { condition } else { Bit::FALSE }).collect()
}

fn complement(number: &[Bit]) -> Number {
    number.iter().map(|&bit| !bit).collect()
}

impl Circuit {
    /// A ripple-carry adder. Gives the sum, and the carry out of the top bit.
    fn add_with_carry(&mut self, a: &[Bit], b: &[Bit], mut carry: Bit) -> (Number, Bit) {
        let digit = |(&a, &b): (&Bit, &Bit)| {
            let are_equal = self.iff(a, b);
            let digit = self.iff(are_equal, carry);
            let majority = [self.and(a, b), self.and(a, carry), self.and(b, carry)];
            carry = self.any(majority);
            digit
        };
        (a.iter().zip(b).map(digit).collect(), carry)
    }

    /// The sum, by a balanced tree of adders, so that the low levels have few bits that are not constant.
    pub fn sum(&mut self, numbers: &[Number], bitwidth: u32) -> Number {
        match numbers {
            [] => constant(0, Bit::TRUE, bitwidth),
            [only] => only.clone(),
            _ => {
                let (left, right) = numbers.split_at(numbers.len() / 2);
                let (left, right) = (self.sum(left, bitwidth), self.sum(right, bitwidth));
                self.add_with_carry(&left, &right, Bit::FALSE).0
            }
        }
    }

    pub fn equal(&mut self, a: &[Bit], b: &[Bit]) -> Bit {
        let digits = Vec::from_iter(a.iter().zip(b).map(|(&a, &b)| self.iff(a, b)));
        self.all(digits)
    }

    /// The highest place where they differ decides. The sign counts the other way round.
    pub fn less(&mut self, a: &[Bit], b: &[Bit]) -> Bit {
        (0..a.len()).fold(Bit::FALSE, |below, place| {
            let (low, high) = if place + 1 == a.len() { (b[place], a[place]) } else { (a[place], b[place]) };
            let here = self.and(!low, high);
            let not_greater = self.or(!low, high);
            let further_down = self.and(not_greater, below);
            self.or(here, further_down)
        })
    }

    pub fn ite_number(&mut self, condition: Bit, yes: &[Bit], no: &[Bit]) -> Number {
        yes.iter().zip(no).map(|(&yes, &no)| self.ite(condition, yes, no)).collect()
    }

    fn negated_if(&mut self, condition: Bit, number: &[Bit]) -> Number {
        let flipped = self.ite_number(condition, &complement(number), number);
        self.add_with_carry(&flipped, &vec![Bit::FALSE; number.len()], condition).0
    }

    pub fn calculate(&mut self, operator: Arithmetic, a: &[Bit], b: &[Bit]) -> Number {
        let (Some(&a_is_negative), Some(&b_is_negative)) = (a.last(), b.last()) else { return Vec::new() };
        match operator {
            Arithmetic::Add => self.add_with_carry(a, b, Bit::FALSE).0,
            Arithmetic::Subtract => self.add_with_carry(a, &complement(b), Bit::TRUE).0,
            Arithmetic::Multiply => {
                let row = |shift: usize| {
                    let digit = |place: usize| {
                        place.checked_sub(shift).map_or(Bit::FALSE, |at| self.and(a[at], b[shift]))
                    };
                    (0..a.len()).map(digit).collect()
                };
                let rows = Vec::from_iter((0..a.len()).map(row));
                self.sum(&rows, a.len() as u32)
            }
            Arithmetic::Divide | Arithmetic::Remainder => {
                let magnitudes = [self.negated_if(a_is_negative, a), self.negated_if(b_is_negative, b)];
                let (mut quotient, remainder) = self.long_division(&magnitudes[0], &magnitudes[1]);
                if operator == Arithmetic::Remainder {
                    return self.negated_if(a_is_negative, &remainder);
                }
                // Division by zero gives all ones, but zero divided by zero is to be zero.
                let is_nonzero = self.any(a.iter().copied());
                for bit in &mut quotient {
                    *bit = self.and(*bit, is_nonzero);
                }
                let signs_differ = !self.iff(a_is_negative, b_is_negative);
                self.negated_if(signs_differ, &quotient)
            }
        }
    }

    /// The quotient and the remainder of unsigned numbers.
    fn long_division(&mut self, dividend: &[Bit], divisor: &[Bit]) -> (Number, Number) {
        let mut quotient = Vec::new();
        let mut remainder = vec![Bit::FALSE; dividend.len()];
        for &digit in dividend.iter().rev() {
            remainder.pop();
            remainder.insert(0, digit);
            let (reduced, fits) = self.add_with_carry(&remainder, &complement(divisor), Bit::TRUE);
            remainder = self.ite_number(fits, &reduced, &remainder);
            quotient.insert(0, fits);
        }
        (quotient, remainder)
    }
}
