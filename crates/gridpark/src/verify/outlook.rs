//! What lies ahead of a state from which no failure can be reached.

/// The most moves that an execution can still make, from the best news to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Worst {
    Moves(u32),
    /// A cycle can be repeated at will, though not for ever by a fair scheduler.
    Unbounded,
    /// The restricted scheduler can go round a cycle, and starve the robots that might leave it.
    Starved,
    /// A robot can walk past the limit on distance, where the search does not follow.
    Far,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Outlook {
    /// The fewest moves until the task is done.
    pub best: u32,
    pub worst: Worst,
}

impl Outlook {
    /// Before any step is taken in.
    pub const BLANK: Outlook = Outlook { best: u32::MAX, worst: Worst::Moves(0) };

    /// Takes in a step of `moves` moves to a state with the outlook `next`.
    #[inline]
    pub fn include(&mut self, next: Outlook, moves: u32) {
        self.best = self.best.min(next.best.saturating_add(moves));
        self.worst = self.worst.max(match next.worst {
            Worst::Moves(later) => Worst::Moves(later.saturating_add(moves)),
            endless => endless,
        });
    }
}
