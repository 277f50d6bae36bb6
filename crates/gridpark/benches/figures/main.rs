//! Every measured figure of `docs/benchmarks.md`, beside its peer or baseline. `scripts/benchmark`
//! runs it, with the names of the sections wanted or with none for all. It fails if a figure misses
//! its target.

mod decide;
mod maps;
mod measure;
#[path = "../../tests/core/model.rs"]
mod model;
mod release;
mod scale;
mod stateright_peer;
mod symmetric;
mod table;
mod walls;

type Section = (&'static str, fn());

const SECTIONS: [Section; 15] = [
    ("maps", maps::all_rows),
    ("crowded", release::crowded_docks),
    ("lemon", maps::against_lemon),
    ("scale", scale::growth),
    ("release", release::large_run),
    ("million", scale::million),
    ("scattered", scale::scattered),
    ("traces", scale::traces),
    ("symmetric", symmetric::against_a_compass),
    ("regular", walls::rounds_on_regular_floors),
    ("walls", walls::time_in_each_class),
    ("decide", decide::cold_and_warm),
    ("verify", release::default_flags),
    ("parking", release::price_of_other_tasks),
    ("stateright", stateright_peer::speed_and_size),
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
    if table::missed() > 0 {
        eprintln!("\nfigures that missed their targets: {}", table::missed());
        std::process::exit(1);
    }
}
