//! Numbering states: a configuration with a pending move for each robot.
//!
//! Most pending moves are ones that their robot could decide again now. The states made of those
//! get a block of numbers with their configuration, so they need no hashing and lie close together
//! in memory. Only the others go through a table.

use super::robot::{Moves, Robot, move_from};
use super::rows::Rows;
use crate::geometry::Move;

const MOVES_PER_WORD: usize = 10;
pub(super) const MAX_BLOCK: u32 = 1 << 10;

pub(super) struct States {
    /// Whether Looks are steps. If not, only stale moves are stored and each block has one state.
    wide_blocks: bool,
    /// For each number, a configuration and then the pending moves, three bits each.
    rows: Vec<u32>,
    /// A bit for each number whose state has been met.
    met: Vec<u64>,
    count: usize,
    numbers: usize,
    /// The first number of each configuration's block.
    blocks: Vec<u32>,
    others: Rows<u32>,
    numbers_of_others: Vec<u32>,
    row: Vec<u32>,
}

impl States {
    pub fn new(robots: usize, wide_blocks: bool) -> States {
        let width = 1 + robots.div_ceil(MOVES_PER_WORD);
        States {
            wide_blocks,
            rows: Vec::new(),
            met: Vec::new(),
            count: 0,
            numbers: 0,
            blocks: Vec::new(),
            others: Rows::new(width),
            numbers_of_others: Vec::new(),
            row: vec![0; width],
        }
    }

    /// The states met so far.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The numbers given out, some of which may never be met.
    pub fn numbers(&self) -> usize {
        self.numbers
    }

    pub fn bytes(&self) -> usize {
        4 * (self.rows.len()
            + 2 * self.met.len()
            + self.blocks.len()
            + self.numbers_of_others.len())
            + self.others.bytes()
    }

    pub fn clear(&mut self) {
        (self.count, self.numbers) = (0, 0);
        self.met.clear();
        self.others.clear();
        self.rows.clear();
        self.blocks.clear();
        self.numbers_of_others.clear();
    }

    #[inline]
    pub fn is_met(&self, number: u32) -> bool {
        self.met[number as usize / 64] >> (number % 64) & 1 == 1
    }

    /// A state's configuration, and the pending move at each place.
    #[inline]
    pub fn get(&self, state: u32) -> (u32, impl Fn(usize) -> Move) {
        let row = &self.rows[state as usize * self.row.len()..];
        (row[0], |place| move_from(row[1 + place / MOVES_PER_WORD] >> (place % MOVES_PER_WORD * 3)))
    }

    /// Makes the block of the next configuration, whose robots have these `choices`.
    pub fn add_configuration(&mut self, choices: &[Moves]) {
        let sizes = choices.iter().map(|choices| choices.with(Move::Stay).count());
        let size =
            if self.wide_blocks { sizes.fold(1, u32::saturating_mul).min(MAX_BLOCK) } else { 1 };
        let first = self.reserve(size);
        self.blocks.push(first);
    }

    fn reserve(&mut self, size: u32) -> u32 {
        let first = self.numbers as u32;
        self.numbers += size as usize;
        self.rows.resize(self.numbers * self.row.len(), 0);
        self.met.resize(self.numbers.div_ceil(64), 0);
        first
    }

    /// The number of the state of `robots`, which stand in `configuration`.
    #[inline]
    pub fn number(&mut self, configuration: u32, choices: &[Moves], robots: &[Robot]) -> u32 {
        let in_block = self.place_in_block(choices, robots);
        let width = self.row.len();
        let mut number = in_block.map(|place| self.blocks[configuration as usize] + place);
        if let Some(known) = number.filter(|&number| self.is_met(number)) {
            return known;
        }
        self.row[0] = configuration;
        for (word, robots) in self.row[1..].iter_mut().zip(robots.chunks(MOVES_PER_WORD)) {
            *word = robots.iter().rfold(0, |word, robot| word << 3 | robot.pending() as u32);
        }
        if let Some(known) = number.is_none().then(|| self.others.find(&self.row)).flatten() {
            return self.numbers_of_others[known as usize];
        }
        let number = *number.get_or_insert_with(|| {
            let number = self.reserve(1);
            self.others.add(&self.row);
            self.numbers_of_others.push(number);
            number
        });
        self.rows[number as usize * width..][..width].copy_from_slice(&self.row);
        self.mark_met(number);
        number
    }

    /// Stores the state with this `number`, in a block where each digit is one bit.
    #[inline]
    pub fn meet_in_plain_block(&mut self, number: u32, configuration: u32, choices: &[Moves]) {
        let mut digits = number - self.blocks[configuration as usize];
        let row = &mut self.rows[number as usize * self.row.len()..];
        row[0] = configuration;
        for (place, choices) in choices.iter().enumerate().rev() {
            let step = choices.without(Moves::STAY).iter().next().unwrap_or_default();
            row[1 + place / MOVES_PER_WORD] |=
                ((digits & 1) * step as u32) << (place % MOVES_PER_WORD * 3);
            digits >>= u32::from(step != Move::Stay);
        }
        self.mark_met(number);
    }

    #[inline]
    fn mark_met(&mut self, number: u32) {
        self.met[number as usize / 64] |= 1 << (number % 64);
        self.count += 1;
    }

    /// The pending moves as the digits of a number, each among its robot's choices.
    #[inline]
    fn place_in_block(&self, choices: &[Moves], robots: &[Robot]) -> Option<u32> {
        if !self.wide_blocks {
            return robots.iter().all(|robot| robot.pending() == Move::Stay).then_some(0);
        }
        let (mut place, mut fits) = (0, true);
        for (choices, robot) in choices.iter().zip(robots) {
            let digits = choices.with(Move::Stay);
            place = (place * digits.count() + digits.rank(robot.pending())).min(MAX_BLOCK);
            fits &= digits.contains(robot.pending());
        }
        (fits && place < MAX_BLOCK).then_some(place)
    }
}
