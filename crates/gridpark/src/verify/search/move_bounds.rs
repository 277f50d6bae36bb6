//! The fewest and the most moves that lie ahead of a state from which no fault can be reached.

/// The most moves that an execution can still make, from the best news to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Worst {
    Moves(u32),
    /// A cycle can be repeated at will, though not for ever by a fair scheduler.
    Unbounded,
    /// An execution can go where the search does not follow.
    Far,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct MoveBounds {
    /// The fewest moves to a success.
    pub best: u32,
    pub worst: Worst,
}

impl MoveBounds {
    /// Before any step is taken in.
    pub const BLANK: MoveBounds = MoveBounds { best: u32::MAX, worst: Worst::Moves(0) };

    /// Takes in a step of `moves` moves to a state with the bounds `next`.
    #[inline]
    pub fn include(&mut self, next: MoveBounds, moves: u32) {
        self.best = self.best.min(next.best.saturating_add(moves));
        self.worst = self.worst.max(match next.worst {
            Worst::Moves(later) => Worst::Moves(later.saturating_add(moves)),
            endless => endless,
        });
    }
}
