//! Writing a net as PNML.

use std::fmt::Write;

use crate::topics::petri::syntax::net::Net;

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(char::is_control, " ")
}

/// Nodes that have no position are put in two rows.
pub fn write(net: &Net) -> String {
    let mut xml = String::from(concat!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n",
        "<pnml xmlns=\"http://www.pnml.org/version-2009/grammar/pnml\">\n",
        "  <net id=\"net\" type=\"http://www.pnml.org/version-2009/grammar/ptnet\">\n",
        "    <page id=\"page\">\n"
    ));
    let places = net.places.iter().zip(1..).map(|(label, number)| ("place", label, number, 60));
    let transitions = net
        .transitions
        .iter()
        .zip(1..)
        .map(|(transition, number)| ("transition", &transition.label, number, 220));
    for (tag, label, number, row) in places.chain(transitions) {
        let id = &tag[..1];
        let name = escaped(&label.name);
        let [x, y] = label.at.unwrap_or([80 * number, row]);
        _ = writeln!(xml, "      <{tag} id=\"{id}{number}\">\n        <name><text>{name}</text></name>");
        _ = writeln!(xml, "        <graphics><position x=\"{x}\" y=\"{y}\"/></graphics>\n      </{tag}>");
    }
    for (transition, number) in net.transitions.iter().zip(1..) {
        for (place, weight) in transition.arcs() {
            let transition_id = format!("t{number}");
            let place_id = format!("p{}", place + 1);
            let (from, to) = if weight < 0 { (place_id, transition_id) } else { (transition_id, place_id) };
            _ = write!(xml, "      <arc id=\"{from}{to}\" source=\"{from}\" target=\"{to}\"");
            _ = match weight.abs() {
                1 => writeln!(xml, "/>"),
                weight => writeln!(xml, "><inscription><text>{weight}</text></inscription></arc>"),
            };
        }
    }
    xml + "    </page>\n  </net>\n</pnml>\n"
}
