//! Checking a unifier by Huet's method: put terms that must be equal in one class, and look for a
//! class with two symbols or a cycle. The classes that hold only variables are the solutions' degrees
//! of freedom, and any further equation that is not a consequence lowers their number.

use rustc_hash::FxHashMap;

use crate::logic::{Name, Term};

/// Whether the bindings have just the solutions of the equations; or with none given, whether the
/// equations have none.
pub fn is_most_general(equations: &[[Term; 2]], bindings: Option<&[[Term; 2]]>) -> bool {
    let Some(bindings) = bindings else { return bound_variables(equations.iter()).is_none() };
    let together = bound_variables(equations.iter().chain(bindings));
    together == Some(bindings.len())
        && [equations, bindings].iter().all(|system| bound_variables(system.iter()) == together)
}

#[derive(Default)]
struct Graph<'a> {
    /// The symbol and arguments of each occurrence of a term. A variable is there once, without.
    nodes: Vec<Option<(&'a str, Vec<usize>)>>,
    variables: FxHashMap<&'a Name, usize>,
}

impl<'a> Graph<'a> {
    fn add(&mut self, term: &'a Term) -> usize {
        let mut arguments = Vec::new();
        for argument in term.arguments() {
            arguments.push(self.add(argument));
        }
        let node = self.nodes.len();
        self.nodes.push(term.symbol().map(|symbol| (symbol, arguments)));
        if let Term::Variable(name) = term { *self.variables.entry(name).or_insert(node) } else { node }
    }
}

/// How many variables a most general unifier binds, if there is one.
fn bound_variables<'a>(equations: impl Iterator<Item = &'a [Term; 2]>) -> Option<usize> {
    let mut graph = Graph::default();
    let mut pending: Vec<[usize; 2]> =
        equations.map(|sides| sides.each_ref().map(|side| graph.add(side))).collect();
    let nodes = graph.nodes;
    let mut bound = 0;
    let mut parents = Vec::from_iter(0..nodes.len());
    let root = |parents: &mut [usize], mut node: usize| {
        while parents[node] != node {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }
        node
    };
    while let Some(sides) = pending.pop() {
        let [a, b] = sides.map(|side| root(&mut parents, side));
        match (&nodes[a], &nodes[b]) {
            _ if a == b => {}
            (None, _) => {
                parents[a] = b;
                bound += 1;
            }
            (_, None) => {
                parents[b] = a;
                bound += 1;
            }
            (Some((f, f_arguments)), Some((g, g_arguments))) => {
                if f != g || f_arguments.len() != g_arguments.len() {
                    return None;
                }
                parents[a] = b;
                pending.extend(f_arguments.iter().zip(g_arguments).map(|(&a, &b)| [a, b]));
            }
        }
    }
    // There is no cycle if the classes can all be taken away, each after those that hold it.
    let roots = Vec::from_iter((0..nodes.len()).map(|node| root(&mut parents, node)));
    let parts = |class: usize| {
        nodes[class].iter().flat_map(|(_, arguments)| arguments).map(|&argument| roots[argument])
    };
    let classes = Vec::from_iter((0..nodes.len()).filter(|&node| roots[node] == node));
    let mut in_degree = vec![0; nodes.len()];
    for part in classes.iter().flat_map(|&class| parts(class)) {
        in_degree[part] += 1;
    }
    let mut free = Vec::from_iter(classes.into_iter().filter(|&class| in_degree[class] == 0));
    while let Some(class) = free.pop() {
        for part in parts(class) {
            in_degree[part] -= 1;
            if in_degree[part] == 0 {
                free.push(part);
            }
        }
    }
    in_degree.iter().all(|&count| count == 0).then_some(bound)
}
