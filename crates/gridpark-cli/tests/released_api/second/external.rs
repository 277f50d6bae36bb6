//! What the second release added to `gridpark::external`.

use std::path::PathBuf;

use gridpark::external::Exec;

fn exec() {
    let _: fn(&str) -> Vec<PathBuf> = Exec::named_files;
}
