//! `gridpark::external`, as released.

use gridpark::algorithms::{Algorithm, AlgorithmError};
use gridpark::external::{Exec, Rechecked};
use gridpark::{Error, Progress};

use super::Plain;

fn exec() {
    const _: std::time::Duration = Exec::DEFAULT_TIMEOUT;
    let _: fn(&str) -> Result<Exec, Error> = Exec::new;
    let _: fn(Exec, std::time::Duration) -> Exec = Exec::with_timeout;
    let _: fn(Exec, &Progress) -> Exec = Exec::cancelled_by;
    implements!(Exec: Algorithm, Plain);
}

fn rechecked() {
    fn new<A: Algorithm>(algorithm: A) -> Rechecked<A> {
        Rechecked::new(algorithm)
    }
    fn confirm<A: Algorithm>(this: &Rechecked<A>) -> Result<(), AlgorithmError> {
        Rechecked::confirm(this)
    }
    implements!(Rechecked<gridpark::Complete>: Algorithm, Plain);
}
