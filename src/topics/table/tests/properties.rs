//! Tables against brute force, on seeded random formulas.

use proptest::prelude::*;
use serde_json::Value;

use crate::testing::oracle::*;
use crate::testing::{ask, list, number, string};

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_table_has_the_right_value_in_every_cell(formula in formulas(6), filter in 0..3usize, true_first: bool) {
        let (filter, order) = (["all", "true", "false"][filter], if true_first { "true-first" } else { "false-first" });
        let report = ask("table", &formula, &format!("display=ascii filter={filter} order={order}"));
        let (columns, rows) = (list(&report["table"]["columns"]), list(&report["table"]["rows"]));
        let atoms = columns.iter().filter(|column| column["role"] == "atom").count();
        let count = table(&formula).count_ones() as usize >> (6 - atoms);
        prop_assert_eq!(string(&report["count"]), count.to_string());
        prop_assert_eq!(&report["checked"], true);
        let verdict = if count == 0 { "contradiction" } else if count == 1 << atoms { "tautology" } else { "contingent" };
        prop_assert_eq!(&report["verdict"], verdict);
        prop_assert_eq!(rows.len(), match filter { "all" => 1 << atoms, "true" => count, _ => (1 << atoms) - count });
        prop_assert!(rows.is_sorted_by(|a, b| number(&a["number"]) < number(&b["number"])));
        for row in rows {
            let cells = || columns.iter().map(|column| string(&column["heading"])).zip(list(&row["values"]));
            let model = Value::from_iter(cells().take(atoms).map(|(atom, value)| (atom, value.clone())));
            let binary = cells().take(atoms).fold(0, |binary, (_, value)| 2 * binary + usize::from(*value != true_first));
            prop_assert_eq!(number(&row["number"]), binary + 1);
            prop_assert!(filter == "all" || holds(&formula, &model).to_string() == filter);
            for (heading, value) in cells().filter(|(heading, _)| !heading.ends_with('…')) {
                prop_assert_eq!(value, holds(heading, &model), "{}", heading);
            }
        }
    }

    #[test]
    fn padding_a_table_with_atoms_multiplies_its_count(formula in formulas(6), from in 0..5000usize) {
        // The formula's atoms end up on both sides of the boundary between blocks.
        let padding = ATOMS.map(String::from).into_iter().chain((0..12).map(|n| format!("{}{n}", ["b", "d", "q"][n % 3])));
        let text = padding.fold(formula.clone(), |text, atom| format!("{text} /\\ ({atom} \\/ ~{atom})"));
        let report = ask("table", &text, &format!("display=ascii subformulas=false filter=true from={from} rows=3"));
        prop_assert_eq!(string(&report["count"]), (table(&formula).count_ones() << 12).to_string());
        for row in list(&report["table"]["rows"]) {
            let names = list(&report["table"]["columns"]).iter().map(|column| string(&column["heading"]));
            prop_assert!(holds(&formula, &Value::from_iter(names.zip(list(&row["values"]).iter().cloned()))));
        }
    }
}
