//! Random jumbles of symbols, as input.

use proptest::prelude::*;

use crate::testing::oracle::seeded;
use crate::testing::{ask, list, number, string};

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn any_text_gets_a_report_whose_diagnostics_lie_within_it(
        tokens in prop::collection::vec(prop::sample::select(SOUP.split(' ').collect::<Vec<_>>()), 0..12),
        options in prop::sample::select(vec!["", "", "notation=digital", "notation=strict"]),
    ) {
        let text = tokens.concat().replace('␣', " ");
        let report = ask("nnf", &text, options);
        prop_assert!(report["checked"] == true || report["diagnostics"][0]["severity"] == "error");
        for diagnostic in list(&report["diagnostics"]) {
            prop_assert!(!string(&diagnostic["message"]).contains("Internal"));
            prop_assert!(number(&diagnostic["from"]) <= number(&diagnostic["to"]));
            prop_assert!(number(&diagnostic["to"]) <= text.encode_utf16().count());
        }
    }
}

const SOUP: &str = "p p q v x y Fx P T 𝑝 1 2 0 1. ( ( ) ) [ ] { } , ; : . ' \" _ ␣ ␣ ␣ \n \r ~ - & | -> <-> = < + * |- ∀ ∃ ! \
                    forall xor \\ \\neg $ % □ --- Ø Ù \u{200b} \u{301} ₁ p␣cnf␣2␣1\n";
