//! How far an engine has come, in terms that mean something to the user.

/// `work!("work.rows", done = done, total = total)`: a key of the catalogue, and up to three numbers for it.
macro_rules! work {
    ($key:literal $(, $name:ident = $number:expr)* $(,)?) => {
        $crate::run::Work::new($key, &[$(stringify!($name)),*], &[$($number as u64),*])
    };
}
pub(crate) use work;

#[derive(Clone, Copy)]
pub struct Work {
    pub key: &'static str,
    names: &'static [&'static str],
    numbers: [u64; 3],
    /// From 0 to 1, where the engine can tell.
    pub fraction: Option<f64>,
    priority: Priority,
}

/// While searches take turns, the one that has the most to tell keeps the floor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Priority {
    /// It never replaces news of high priority.
    Low,
    Normal,
    High,
}

impl Work {
    pub fn new(key: &'static str, names: &'static [&'static str], given: &[u64]) -> Work {
        let mut numbers = [0; 3];
        numbers[..given.len()].copy_from_slice(given);
        Work { key, names, numbers, fraction: None, priority: Priority::Normal }
    }

    pub fn with_fraction(self, fraction: f64) -> Work {
        Work { fraction: Some(fraction), ..self }
    }

    pub fn with_priority(self, priority: Priority) -> Work {
        Work { priority, ..self }
    }

    pub fn numbers(self) -> impl Iterator<Item = (&'static str, u64)> {
        self.names.iter().copied().zip(self.numbers)
    }

    pub(super) fn may_replace(self, earlier: Work) -> bool {
        self.priority != Priority::Low || earlier.priority != Priority::High
    }
}

impl Default for Work {
    fn default() -> Work {
        work!("work.reading")
    }
}
