//! The conditions of an explanation, in words.

use crate::classification::Class;

/// Each condition, what it says, and what its negation says where that can be recorded.
#[rustfmt::skip]
const CONDITIONS: [(&str, &str, Option<&str>); 30] = [
    ("C1", "the guard is farther out than the whole lot", None),
    ("C2", "the guard is not yet farther out than the whole lot", None),
    ("C3", "one robot is the farthest from the lot's mirror or centre",
        Some("several robots are the farthest from the lot's mirror or centre")),
    ("C4", "one side of the mirror has fewer unfilled nodes",
        Some("both sides of the mirror have equally many unfilled nodes")),
    ("C5", "one side of the mirror has fewer open slots",
        Some("both sides of the mirror have equally many open slots")),
    ("C6", "one side of the mirror has more robots",
        Some("both sides of the mirror have equally many robots")),
    ("C7", "a robot on the mirror can step off it to tip the balance",
        Some("no robot on the mirror can tip the balance")),
    ("C8", "the sides are balanced, so the one without the guard is filled first", None),
    ("C9", "one quadrant has the fewest unfilled nodes",
        Some("several quadrants have the fewest unfilled nodes")),
    ("C10", "one quadrant has the fewest open slots",
        Some("several quadrants have the fewest open slots")),
    ("C11", "of the tied quadrants, one has the most robots",
        Some("of the tied quadrants, several have the most robots")),
    ("C12", "a robot on a line between quadrants can step off it to tip the balance",
        Some("no robot on a line between quadrants can tip the balance")),
    ("C13", "the quadrants are balanced, so the one farthest from the guard is filled first", None),
    ("C14", "a node on the mirror waits to be filled",
        Some("no node on the mirror waits to be filled")),
    ("C15", "a node on the centre waits to be filled",
        Some("no node on the centre waits to be filled")),
    ("C16", "the first side of the mirror (H+) is done",
        Some("the first side of the mirror (H+) has a node to fill")),
    ("C16'", "the second side of the mirror (H-) is done",
        Some("the second side of the mirror (H-) has a node to fill")),
    ("C17", "the first quadrant (Q++) is done",
        Some("the first quadrant (Q++) has a node to fill")),
    ("C18", "the borders of the first quadrant are done",
        Some("a border of the first quadrant has a node to fill")),
    ("C19", "the second quadrant (Q-+) is done",
        Some("the second quadrant (Q-+) has a node to fill")),
    ("C20", "the borders of the second quadrant are done",
        Some("a border of the second quadrant has a node to fill")),
    ("C21", "the third quadrant (Q+-) is done",
        Some("the third quadrant (Q+-) has a node to fill")),
    ("C22", "the borders of the third quadrant are done",
        Some("a border of the third quadrant has a node to fill")),
    ("C23", "the last quadrant (Q--) is done",
        Some("the last quadrant (Q--) has a node to fill")),
    ("K1<K2", "the guard's side has fewer open slots", None),
    ("K2<K1", "the side without the guard has fewer open slots", None),
    ("p_guard", "only the node nearest to the guard is left to fill", None),
    ("nothing to fill", "the tied regions are full, so the guard's place decides", None),
    ("nearly reflective", "one of two mirror images has made room, and the other lags", None),
    ("nearly rotational", "some robots around the centre have made room, and others lag", None),
];

pub(super) fn meaning(condition: &str) -> Option<&'static str> {
    let row = |name: &str| CONDITIONS.iter().find(|(known, ..)| *known == name);
    let class = || Class::ALL.into_iter().find(|class| class.to_string() == condition);
    match condition.strip_prefix('¬') {
        Some(name) => row(name).and_then(|&(.., negation)| negation),
        None => row(condition).map(|&(_, words, _)| words).or_else(|| class().map(Class::meaning)),
    }
}
