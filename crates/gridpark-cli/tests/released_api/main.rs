//! A program that uses every public item of each release. While it compiles, so does any other.
//!
//! It was derived from rustdoc's JSON, and pins each path, signature, field, variant and trait.
//! An exhaustive type is built or matched in full, so it cannot grow either. The modules here hold
//! the first release, commit aa5e28b, and `second` holds what the next one added.
//! Never edit it to make a change compile: that change breaks someone's program.

#![allow(dead_code, reason = "the compiler is the test")]
#![allow(clippy::type_complexity, clippy::too_many_arguments, reason = "these are as released")]

use std::panic::{RefUnwindSafe, UnwindSafe};

macro_rules! implements {
    ($type:ty: $($bound:path),+) => {{
        fn check<T: $($bound +)+>() {}
        check::<$type>();
    }};
}

macro_rules! field {
    ($owner:ty, $name:tt: $type:ty) => {
        let _: fn(&mut $owner) -> *mut $type = |owner| &raw mut owner.$name;
    };
}

mod algorithms;
mod analysis;
mod draw;
mod external;
mod formats;
mod generate;
mod geometry;
mod instance;
mod root;
mod second;
mod simulate;
mod verify;

/// The traits that a type has unless one of its parts lacks them.
trait Plain: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Plain for T {}

fn is<T>(_: &T) {}
