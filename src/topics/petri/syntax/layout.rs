//! Where the nodes are drawn, as the option `layout` has it: `1;p:40,90;#2:120,90`. The first field is
//! the version. A place is given by its name and a transition by its number.

use super::net::{Label, Net};

const MAX_COORDINATE: i32 = 100_000;

/// Whatever it does not understand is left to be laid out automatically.
pub fn apply(layout: &str, net: &mut Net) {
    let Some(entries) = layout.strip_prefix("1;") else { return };
    for (key, point) in entries.split(';').filter_map(|entry| entry.rsplit_once(':')) {
        let label: Option<&mut Label> =
            match key.strip_prefix('#').and_then(|number| number.parse::<usize>().ok()) {
                Some(number) => {
                    net.transitions.get_mut(number.wrapping_sub(1)).map(|transition| &mut transition.label)
                }
                None => net.places.iter_mut().find(|place| place.name.replace(';', "") == key),
            };
        if let (Some(label), Some((x, y))) = (label, point.split_once(',')) {
            label.at = point_of(x, y).or(label.at);
        }
    }
}

pub(super) fn point_of(x: &str, y: &str) -> Option<[i32; 2]> {
    let coordinate = |text: &str| {
        Some(text.split('.').next()?.trim().parse::<i32>().ok()?.clamp(-MAX_COORDINATE, MAX_COORDINATE))
    };
    Some([coordinate(x)?, coordinate(y)?])
}
