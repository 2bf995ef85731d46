//! The form for a file that is lacking or ambiguous.

use super::*;

#[test]
fn the_user_says_which_column_is_which_and_the_form_grows() {
    let mut form = Driver::file(
        "mains.csv",
        "Leitung;Oben;Unten;Güte;Preisgruppe\nL1;A;B;0,9;5\nL2;B;C;0,8;4",
    );
    form.shows("Leitung  Oben  Unten  Güte").shows("L2       B     C      0,8").hides("--column");
    form.keys("Oben⏎Untenn⏎⏎").shows("No column is called \"Untenn\"").shows("Oben");
    form.keys("↓⌫Unten⏎⏎").shows("3 nodes and 2 arcs").hides("✗");
    form.keys("Güte⏎Preisgruppe⏎A⏎D⏎").shows("is not a node").shows("Preisgruppe");
    form.keys("⌫C⏎").settle().shows("0.720000").shows("9 of 9");
}

#[test]
fn an_ambiguous_file_opens_the_form_at_its_question() {
    for (text, question, keys, reliability) in [
        ("0 0.9 0\n0.9 0 0.8\n0 0.8 0", "Matrix of", "probability⏎1⏎⏎⏎", "0.720000"),
        ("from;to;p;cost\n1;2;0,9;1.234", "Decimal mark", "comma⏎", "1234 of 1234"),
        (
            "from,to,p,cost\n1,2,.9,1\n2,1,.9,1\n2,3,.9,1\n3,2,.9,1\n3,4,.9,1",
            "Both ways",
            "merge⏎",
            "0.729000",
        ),
        ("from,to,MTBF,cost\n1,2,9,1", "Repair time", "1⏎⏎⏎⏎", "0.900000"),
    ] {
        Driver::file("t.txt", text)
            .shows(question)
            .hides("--")
            .keys(keys)
            .settle()
            .shows(reliability);
    }
}

#[test]
fn a_wrong_answer_is_worded_for_the_form() {
    let mut form = Driver::file("t.csv", "from,to,length\n1,2,5\n2,3,");
    form.keys("⏎0.1⏎1⏎⏎⏎").shows("has no length: give a length").shows("0.1");
    form.keys("5⏎⏎⏎⏎").settle().shows("0.367879");
}
