//! PNML as other programs write it.

use crate::testing::{ask, string};

/// The clauses `p` and `¬p`. `INSIDE` is in the page, `PLACE` in the place, and `ARC` in an arc.
const NET: &str = "<pnml><net id='n'><page id='g'>INSIDE<place id='p'>PLACE</place><transition id='t'/>\
    <transition id='u'/><arc id='a' source='t' target='p'>ARC</arc><arc id='b' source='p' target='u'/></page></net></pnml>";

fn with(slot: &str, xml: &str) -> String {
    ["INSIDE", "PLACE", "ARC"].iter().fold(NET.replace(slot, xml), |text, unused| text.replace(unused, ""))
}

#[test]
fn every_spelling_of_a_net_gives_the_same_clauses() {
    let plain = with("INSIDE", "");
    let prefixed = |prefix: &str| {
        let tags = plain
            .replace('<', &format!("<{prefix}:"))
            .replace(&format!("<{prefix}:/"), &format!("</{prefix}:"));
        tags.replacen('>', &format!("\n xmlns:{prefix}='http://www.pnml.org/version-2009/grammar/pnml'>"), 1)
    };
    for text in [
        prefixed("pnml"),
        prefixed("ns1"),
        prefixed("eññññe"),
        plain.replace("<pnml><net ", "<net\n").replace("</pnml>", ""),
        format!("<?editor version='1'?>{plain}"),
        with(
            "INSIDE",
            "<toolspecific><net><page><place id='p'/><transition id='v'/></page></net></toolspecific>",
        ),
        with("INSIDE", "<page id='h'><referencePlace id='r' ref='p'/></page>")
            .replace("source='p'", "source='r'"),
        with("PLACE", "<initialMarking><text> 00 </text></initialMarking>"),
        with("ARC", "<inscription><value>Default,1</value></inscription><type value='normal'/>"),
    ] {
        let report = ask("petri", &text, "");
        assert!(
            report["verdict"] == "unsat" && report["reading"] == ask("petri", &plain, "")["reading"],
            "{text}"
        );
    }
}

#[test]
fn no_marking_weight_or_kind_of_arc_is_overlooked() {
    let plain = with("INSIDE", "");
    for (text, words) in [
        (with("PLACE", "<initialMarking>1</initialMarking>"), "has tokens"),
        (with("PLACE", "<initialMarking><token><value>1</value></token></initialMarking>"), "has tokens"),
        (plain.replace("id='p'", "id='p' initialMarking='1'"), "has tokens"),
        (with("PLACE", "<hlinitialMarking><text>1'dot</text></hlinitialMarking>"), "high-level"),
        (with("ARC", "<hlinscription/>"), "high-level"),
        (with("ARC", "<inscription><text><!-- two -->2</text></inscription>"), "weight"),
        (plain.replace("id='a'", "id='a' weight='2'"), "weight"),
        (with("ARC", "<type><text>reset</text></type>"), "`reset`"),
        (with("INSIDE", "<inhibitorArc source='p' target='t'/>"), "`inhibitorArc`"),
        (plain.replace(" id='t'", "").replace(" source='t'", ""), "must join"),
    ] {
        let report = ask("petri", &text, "");
        assert!(report["verdict"] == "error", "{text}");
        assert!(string(&report["diagnostics"][0]["message"]).contains(words), "{}", report["diagnostics"]);
    }
}

#[test]
fn a_place_called_net_starts_no_xml() {
    for text in ["<net -: > < -: net>", "<-:net> <net-:>", "<pnml_1, q -: > < -: pnml_1> < -: q>"] {
        assert_eq!(ask("petri", text, "")["verdict"], "unsat", "{text}");
    }
}
