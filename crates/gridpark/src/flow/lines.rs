//! The rows, or the columns, that a flow can use.

use std::ops::RangeInclusive;

pub(super) struct Lines {
    /// The coordinates of the lines that matter.
    pub kept: Vec<i32>,
    first: i32,
    /// For each coordinate from `first` on, its index in `kept`.
    indices: Vec<Option<u32>>,
}

impl Lines {
    /// The lines within `limits` that are `marked` or next to `obstacles`. All lie within `span`.
    pub fn new(
        span: RangeInclusive<i32>,
        limits: RangeInclusive<i32>,
        marked: impl Iterator<Item = i32>,
        obstacles: impl Iterator<Item = i32>,
    ) -> Lines {
        let first = *span.start();
        let mut matters = vec![false; span.clone().count()];
        marked.for_each(|line| matters[(line - first) as usize] = true);
        obstacles.for_each(|line| matters[(line - 1 - first) as usize..][..3].fill(true));
        let mut lines = Lines { kept: Vec::new(), first, indices: vec![None; matters.len()] };
        for (line, _) in
            span.zip(matters).filter(|(line, matters)| *matters && limits.contains(line))
        {
            lines.indices[(line - first) as usize] = Some(lines.kept.len() as u32);
            lines.kept.push(line);
        }
        lines
    }

    pub fn index(&self, line: i32) -> Option<usize> {
        self.indices[(line - self.first) as usize].map(|index| index as usize)
    }
}
