//! The rows, or the columns, that a flow can use.

use std::ops::RangeInclusive;

#[derive(Clone, Copy, Default)]
struct Line {
    matters: bool,
    /// It is at or beside a parking node or an obstacle, so it matters wherever the robots are.
    fixed: bool,
    index: Option<u32>,
    /// The last fixed line up to here.
    block: i32,
}

pub(super) struct Lines {
    /// The coordinates of the lines that matter.
    pub kept: Vec<i32>,
    first: i32,
    all: Vec<Line>,
}

impl Lines {
    pub fn spanning(first: i32, last: i32) -> Lines {
        Lines { kept: Vec::new(), first, all: vec![Line::default(); (last - first + 1) as usize] }
    }

    pub fn mark(&mut self, coordinate: i32, fixed: bool) {
        let line = &mut self.all[(coordinate - self.first) as usize];
        (line.matters, line.fixed) = (true, line.fixed || fixed);
    }

    /// Ends the marking.
    pub fn keep_within(mut self, limits: RangeInclusive<i32>) -> Lines {
        let mut block = i32::MIN;
        for (coordinate, line) in (self.first..).zip(&mut self.all) {
            block = if line.fixed { coordinate } else { block };
            line.block = block;
            if line.matters && limits.contains(&coordinate) {
                line.index = Some(self.kept.len() as u32);
                self.kept.push(coordinate);
            }
        }
        self
    }

    fn line(&self, coordinate: i32) -> Line {
        self.all[(coordinate - self.first) as usize]
    }

    pub fn index(&self, coordinate: i32) -> Option<usize> {
        self.line(coordinate).index.map(|index| index as usize)
    }

    pub fn is_fixed(&self, coordinate: i32) -> bool {
        self.line(coordinate).fixed
    }

    pub fn block(&self, coordinate: i32) -> i32 {
        self.line(coordinate).block
    }
}
