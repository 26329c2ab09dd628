//! Finding a smallest model of some clauses, as McCune's Mace does: for a domain of one element, then
//! two, and so on, the SAT solver fills in the tables.
//!
//! It has a variable for each cell of a predicate, and for each value of each cell of a function. To
//! be said with those, a clause is *flattened*: `P(f(x))` becomes `f(x) ≠ y ∨ P(y)`.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::terms::{EQUALS, Head, Id, Terms};
use crate::logic::{
    Element, Formula, Literal, Sign, Signature, Structure, Variable, next_tuple, tuple_count, tuples,
};
use crate::run::{Meter, Priority, work};
use crate::topics::sat::engine::{Outcome, Solver};

/// The search ends at a size that would take more literals than this.
const MAX_LITERALS: usize = 12_000_000;

/// A literal over variables alone. A function's has its value as a further argument.
struct FlatLiteral {
    head: Head,
    variables: Vec<usize>,
    positive: bool,
}

struct FlatClause {
    variable_count: usize,
    literals: Vec<FlatLiteral>,
}

/// The model has a table for each of `wanted`. Without one, gives the greatest size that has none.
pub async fn find_model(
    clauses: &[Vec<Formula>],
    wanted: &Signature,
    meter: &Meter,
) -> Result<Structure, Element> {
    let mut terms = Terms::new();
    let mut flat = Vec::new();
    for sign in wanted {
        terms.symbol(sign.clone());
    }
    let mut named = IndexSet::default();
    for clause in clauses {
        let (literals, _) = terms.add_clause(clause);
        let mut flattener = Flattener::new(&mut terms, &mut named);
        for literal in &literals {
            flattener.literal(literal.atom, literal.positive);
        }
        flat.push(flattener.finish());
        meter.spend(std::mem::take(&mut terms.work)).await;
    }
    // A ground term has been given a constant of its own, so that it costs a clause only one variable.
    let mut next = 0;
    while let Some(&term) = named.get_index(next) {
        next += 1;
        let mut flattener = Flattener::new(&mut terms, &mut named);
        let value = flattener.variable_for(term);
        flattener.cell(term, Some(value), true);
        flat.push(flattener.finish());
        meter.spend(20).await;
    }
    // Without functions, the elements that no constant names can be left out of any model.
    let functions = || terms.signature.iter().filter(|sign| !sign.is_predicate);
    let enough = if functions().all(|sign| sign.arity == 0) {
        functions().count().max(1) as Element
    } else {
        Element::MAX
    };
    for size in 1..=enough {
        let instances = flat
            .iter()
            .map(|clause| tuple_count(clause.variable_count, size).saturating_mul(clause.literals.len()));
        let cells = terms.signature.iter().map(|sign| {
            tuple_count(sign.arity + if sign.is_predicate { 0 } else { 2 }, size).saturating_mul(4)
        });
        if instances.chain(cells).fold(0, usize::saturating_add) > MAX_LITERALS {
            return Err(size - 1);
        }
        meter.announce(work!("work.modelling", size = size).with_priority(Priority::High));
        if let Some(tables) = Encoding::new(&terms.signature, size).solve(&flat, meter).await {
            let tables = wanted.iter().map(|sign| {
                (sign.clone(), tables[terms.signature.get_index_of(sign).expect("it was added")].clone())
            });
            return Ok(Structure {
                domain: (0..size).map(|element| element.to_string().into()).collect(),
                tables: tables.collect(),
            });
        }
    }
    Err(enough)
}

struct Flattener<'a> {
    terms: &'a mut Terms,
    named: &'a mut IndexSet<Id, FxBuildHasher>,
    /// The term that each variable of the flat clause stands for.
    variables: IndexSet<Id, FxBuildHasher>,
    literals: Vec<FlatLiteral>,
}

impl<'a> Flattener<'a> {
    fn new(terms: &'a mut Terms, named: &'a mut IndexSet<Id, FxBuildHasher>) -> Flattener<'a> {
        Flattener { terms, named, variables: IndexSet::default(), literals: Vec::new() }
    }

    fn finish(self) -> FlatClause {
        FlatClause { variable_count: self.variables.len(), literals: self.literals }
    }

    fn literal(&mut self, atom: Id, positive: bool) {
        let is_cell = |term: Id| !self.terms.is_variable(term) && !self.terms.is_ground(term);
        match self.terms.sides(atom) {
            Some([left, right]) if is_cell(left) || is_cell(right) => {
                let [cell, value] = if is_cell(left) { [left, right] } else { [right, left] };
                let value = self.variable_for(value);
                self.cell(cell, Some(value), positive);
            }
            _ => self.cell(atom, None, positive),
        }
    }

    fn cell(&mut self, term: Id, value: Option<usize>, positive: bool) {
        let mut variables = Vec::new();
        for argument in self.terms.arguments(term).to_vec() {
            variables.push(self.variable_for(argument));
        }
        variables.extend(value);
        self.literals.push(FlatLiteral { head: self.terms.head(term), variables, positive });
    }

    fn variable_for(&mut self, term: Id) -> usize {
        let (variable, is_new) = self.variables.insert_full(term);
        if !is_new || self.terms.is_variable(term) {
            return variable;
        }
        if self.terms.is_ground(term) && !self.terms.arguments(term).is_empty() {
            let name = format!("#{}", self.named.insert_full(term).0).into();
            let head = self.terms.symbol(Sign { name, arity: 0, is_predicate: false });
            self.literals.push(FlatLiteral { head, variables: vec![variable], positive: false });
        } else {
            self.cell(term, Some(variable), false);
        }
        variable
    }
}

struct Encoding<'a> {
    signature: &'a Signature,
    size: Element,
    /// Each symbol's first variable, and last their number.
    starts: Vec<usize>,
}

impl<'a> Encoding<'a> {
    fn new(signature: &'a Signature, size: Element) -> Encoding<'a> {
        let mut starts = vec![0];
        for sign in signature {
            starts.push(
                starts[starts.len() - 1] + tuple_count(sign.arity + usize::from(!sign.is_predicate), size),
            );
        }
        Encoding { signature, size, starts }
    }

    fn literal(&self, symbol: usize, tuple: impl IntoIterator<Item = Element>) -> Literal {
        let index = tuple.into_iter().fold(0, |index, place| index * self.size as usize + place as usize);
        Variable::new(self.starts[symbol] + index).literal(true)
    }

    fn functions(&self) -> impl Iterator<Item = (usize, &Sign)> {
        self.signature.iter().enumerate().filter(|(_, sign)| !sign.is_predicate)
    }

    /// The literals that give a function's cell each value.
    fn values(&self, symbol: usize, cell: &[Element]) -> Vec<Literal> {
        (0..self.size).map(|value| self.literal(symbol, cell.iter().copied().chain([value]))).collect()
    }

    /// A table for each symbol, if the clauses have a model of this size.
    async fn solve(&self, clauses: &[FlatClause], meter: &Meter) -> Option<Vec<Vec<Element>>> {
        let mut solver = Solver::new(self.starts[self.signature.len()]);
        for (symbol, sign) in self.functions() {
            for cell in tuples(sign.arity, self.size) {
                let values = self.values(symbol, &cell);
                solver.add(&values);
                for a in 0..values.len() {
                    for b in 0..a {
                        solver.add(&[!values[a], !values[b]]);
                    }
                }
                meter.spend(2 * values.len() * values.len()).await;
            }
        }
        self.break_symmetry(&mut solver, meter).await;
        for FlatClause { variable_count, literals } in clauses {
            let mut values = vec![0; *variable_count];
            loop {
                if let Some(clause) = self.instance(literals, &values) {
                    solver.add(&clause);
                }
                meter.spend(2 + literals.len()).await;
                if !next_tuple(&mut values, self.size) {
                    break;
                }
            }
        }
        let Outcome::Satisfiable(model) = solver.solve(&[], meter).await else { return None };
        let holds = |literal: Literal| model[literal.variable().index()];
        let value = |symbol, sign: &Sign, cell: Vec<Element>| {
            if sign.is_predicate {
                Element::from(holds(self.literal(symbol, cell)))
            } else {
                self.values(symbol, &cell).into_iter().position(holds).expect("a cell has a value") as Element
            }
        };
        let table = |(symbol, sign): (usize, &Sign)| {
            tuples(sign.arity, self.size).map(|cell| value(symbol, sign, cell)).collect()
        };
        Some(self.signature.iter().enumerate().map(table).collect())
    }

    /// A flat clause with these values for its variables, or `None` if an equation makes it true.
    fn instance(&self, literals: &[FlatLiteral], values: &[Element]) -> Option<Vec<Literal>> {
        let mut clause = Vec::new();
        for FlatLiteral { head, variables, positive } in literals {
            match *head {
                EQUALS if (values[variables[0]] == values[variables[1]]) == *positive => return None,
                EQUALS => {}
                Head::Symbol(symbol) => {
                    let cell =
                        self.literal(symbol as usize, variables.iter().map(|&variable| values[variable]));
                    clause.push(if *positive { cell } else { !cell });
                }
                Head::Variable(_) => unreachable!("a variable is no atom"),
            }
        }
        Some(clause)
    }

    /// The elements can be numbered in any order. So a constant need have a value only if an earlier
    /// constant has the one before it.
    async fn break_symmetry(&self, solver: &mut Solver, meter: &Meter) {
        let constants = self.functions().filter(|(_, sign)| sign.arity == 0).take(200);
        let constants: Vec<Vec<Literal>> = constants.map(|(symbol, _)| self.values(symbol, &[])).collect();
        for (index, constant) in constants.iter().enumerate() {
            for value in 1..self.size as usize {
                solver.add(&Vec::from_iter(
                    constants[..index].iter().map(|earlier| earlier[value - 1]).chain([!constant[value]]),
                ));
                meter.spend(1 + index).await;
            }
        }
    }
}
