//! Why a run ended without an answer. These become `unknown`, never a verdict.

/// The most memory that the engine may hold.
pub const MAX_MEMORY_BYTES: usize = 1 << 30;

/// `limit!("limit.resolvents", most = MAX_RESOLVENTS; try "dpll", "cdcl")`: a key of the catalogue, up to two numbers
/// for it, and perhaps the tools that do not have this limit.
macro_rules! limit {
    ($key:literal $(, $name:ident = $number:expr)* $(; try $($tool:literal),+)?) => {
        $crate::run::Limit::new(
            &$crate::run::LimitKind { key: $key, names: &[$(stringify!($name)),*], try_instead: &[$($($tool),+)?] },
            &[$($number as u64),*],
        )
    };
}
pub(crate) use limit;

/// A size that an engine refuses to pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    pub kind: &'static LimitKind,
    numbers: [u64; 2],
}

/// Kept apart from the numbers, so that a `Result` that may hold a limit stays small.
#[derive(Debug, PartialEq, Eq)]
pub struct LimitKind {
    pub key: &'static str,
    pub names: &'static [&'static str],
    pub try_instead: &'static [&'static str],
}

impl Limit {
    pub const fn new(kind: &'static LimitKind, given: &[u64]) -> Limit {
        let numbers = match *given {
            [] => [0, 0],
            [first] => [first, 0],
            [first, second] => [first, second],
            _ => panic!("a limit has at most two numbers"),
        };
        Limit { kind, numbers }
    }

    pub fn numbers(self) -> impl Iterator<Item = (&'static str, u64)> {
        self.kind.names.iter().copied().zip(self.numbers)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The caller asked for the report before the run was over.
    Stopped,
    Time,
    Memory,
    /// The solver has had as many conflicts as it was allowed.
    Conflicts(u64),
    Size(Limit),
}
