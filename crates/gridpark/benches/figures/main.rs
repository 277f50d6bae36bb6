//! Every measured figure of `docs/benchmarks.md`, beside its peer or baseline. `scripts/benchmark`
//! runs it, with the names of the sections wanted or with none for all. It fails if a figure misses
//! its target.

mod checker;
mod maps;
mod measure;
#[path = "../../tests/core/model.rs"]
mod model;
mod scale;
mod small;

type Section = (&'static str, fn());

const SECTIONS: [Section; 8] = [
    ("maps", maps::all_rows),
    ("or-tools", maps::against_or_tools),
    ("scale", scale::growth),
    ("sparse", scale::sparse),
    ("traces", scale::traces),
    ("symmetry", small::symmetry),
    ("decide", small::cold_decisions),
    ("checker", checker::speed_and_size),
];

fn main() {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    if let [flag, job @ ..] = words.as_slice()
        && flag == measure::CHILD
    {
        return measure::be_child(job);
    }
    if let Some(word) = words.iter().find(|&word| SECTIONS.iter().all(|(name, _)| name != word)) {
        eprintln!("there is no section {word}; they are {:?}", SECTIONS.map(|(name, _)| name));
        std::process::exit(2);
    }
    for (name, section) in SECTIONS {
        if words.is_empty() || words.iter().any(|word| word == name) {
            println!("\n== {name}");
            section();
        }
    }
    if measure::missed() > 0 {
        eprintln!("\nfigures that missed their targets: {}", measure::missed());
        std::process::exit(1);
    }
}
