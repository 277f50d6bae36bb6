//! The MovingAI rows against results computed apart from gridpark. The data is not in the repository.

use gridpark::formats::read_movingai;
use gridpark::simulate::Outcome;
use gridpark::{Complete, run};

use crate::support::in_repository;

#[test]
#[ignore = "needs ../shared; scripts/test runs it where that exists"]
fn with_shared_data_the_small_movingai_rows_park_in_exactly_the_fewest_moves() {
    let folder = in_repository("../shared/movingai");
    let mut table = csv::Reader::from_path(folder.join("reference.csv")).unwrap();
    let rows: Vec<Vec<String>> = table.deserialize().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 27);
    for row in rows.iter().filter(|row| row[2] != "1000") {
        let [map, scen] = [0, 1].map(|column| std::fs::read(folder.join(&row[column])).unwrap());
        let start = read_movingai(&map, &row[0], &scen, &row[1], row[2].parse().unwrap()).unwrap();
        let report = run(&start, &Complete, &Default::default()).unwrap();
        assert_eq!((report.outcome, report.moves.to_string()), (Outcome::Parked, row[3].clone()));
        assert_eq!(report.min_moves, Some(report.moves));
    }
}
