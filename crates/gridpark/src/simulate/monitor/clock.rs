//! Epochs: an epoch ends once every robot has made a whole cycle inside it.

#[derive(Clone, Debug, Default)]
pub(super) struct Clock {
    finished: u64,
    of_last_move: u64,
    /// Counts epochs and restarts. Stamps from before the present one mean nothing.
    span: u64,
    /// For each robot, twice the span of its last cycle's start, plus one once a cycle has counted.
    stamps: Vec<u64>,
    waiting_for: usize,
}

impl Clock {
    /// Begins the present epoch anew, for this many indices and robots.
    pub fn restart(&mut self, indices: usize, robots: usize) {
        self.stamps.resize(indices, 0);
        self.span += 1;
        self.waiting_for = robots;
    }

    #[inline]
    pub fn begin_cycle(&mut self, robot: usize) {
        self.stamps[robot] = self.stamps[robot].max(2 * self.span);
    }

    #[inline]
    pub fn end_cycle(&mut self, robot: usize, moved: bool) {
        let counts = self.stamps[robot] == 2 * self.span;
        self.stamps[robot] += u64::from(counts);
        self.waiting_for -= usize::from(counts);
        if moved {
            self.of_last_move = self.finished + 1;
        }
    }

    /// Ends the epoch if it is due.
    #[inline]
    pub fn tick(&mut self, robots: usize) {
        if self.waiting_for == 0 {
            self.finished += 1;
            self.restart(self.stamps.len(), robots);
        }
    }

    pub fn finished_epochs(&self) -> u64 {
        self.finished
    }

    pub fn epoch_of_last_move(&self) -> u64 {
        self.of_last_move
    }
}
