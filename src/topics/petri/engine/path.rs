//! A path through the incidence matrix picks an entry that is not zero in each column. It is open if
//! it never picks both signs in one row. Then the rows that it crosses with `+` are a model.

use crate::run::{Meter, Recorder};
use crate::topics::petri::syntax::net::Net;

pub struct Crossing {
    pub transition: usize,
    /// `None` if each entry of the column would close the path, which then backtracks.
    pub place: Option<usize>,
    pub is_positive: bool,
}

/// The place and the sign that the path has in each column. It gives up after `patience` dead ends. With a
/// `model` to follow it meets none.
pub async fn open_path(
    net: &Net,
    model: Option<&[bool]>,
    mut max_backtracks: usize,
    meter: &Meter,
    steps: &mut Recorder<'_, Crossing>,
) -> Option<Vec<(usize, bool)>> {
    // How often the path crosses each row with either sign, and how many entries it has tried in each column.
    let mut crossed = vec![[0usize; 2]; net.places.len()];
    let mut path = Vec::<(usize, bool)>::new();
    let mut tried = vec![0; net.transitions.len() + 1];
    while let Some(column) = net.transitions.get(path.len()) {
        let transition = path.len();
        let entries =
            column.arcs().map(|(place, weight)| (place, weight > 0)).zip(1..).skip(tried[transition]);
        let mut open = entries.filter(|&((place, sign), _)| {
            crossed[place][usize::from(!sign)] == 0 && model.is_none_or(|model| model[place] == sign)
        });
        if let Some(((place, is_positive), count)) = open.next() {
            steps.record(|| Crossing { transition, place: Some(place), is_positive });
            crossed[place][usize::from(is_positive)] += 1;
            tried[transition] = count;
            tried[transition + 1] = 0;
            path.push((place, is_positive));
        } else {
            steps.record(|| Crossing { transition, place: None, is_positive: false });
            let (place, sign) = path.pop()?;
            crossed[place][usize::from(sign)] -= 1;
            max_backtracks = max_backtracks.checked_sub(1)?;
        }
        meter.spend(8).await;
    }
    Some(path)
}
