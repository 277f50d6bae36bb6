//! An FSYNC run in the files that mapf-visualizer reads: a plan, and the map under it.

use std::io::{self, Write};
use std::path::PathBuf;

use gridpark::geometry::Rect;
use gridpark::instance::MAX_SIDE;
use gridpark::simulate::{Event, Outcome, Scheduler};
use gridpark::{Error, InputError, Instance, Point, save};

use crate::output::{note, warn};

pub(super) struct PlanWriter {
    instance: Instance,
    path: PathBuf,
    map_path: Option<PathBuf>,
    /// Each round's moves. They wait for the end, when it is known how far the robots went.
    rounds: Vec<Vec<(usize, Point)>>,
    current: Vec<(usize, Point)>,
}

impl PlanWriter {
    pub fn new(
        instance: &Instance,
        scheduler: Scheduler,
        path: PathBuf,
        map_path: Option<PathBuf>,
    ) -> Result<PlanWriter, InputError> {
        if scheduler != Scheduler::Fsync {
            return Err(InputError::new("a plan has a line for each round; add --scheduler fsync"));
        }
        Ok(PlanWriter {
            instance: instance.clone(),
            path,
            map_path,
            rounds: Vec::new(),
            current: Vec::new(),
        })
    }

    pub fn observe(&mut self, event: &Event) -> Result<(), Error> {
        match *event {
            Event::Move { robot, to, .. } => self.current.push((robot, to)),
            Event::Round if !self.current.is_empty() => {
                self.rounds.push(std::mem::take(&mut self.current));
            }
            Event::Push { .. } | Event::Add { .. } | Event::Remove { .. } => {
                let cause =
                    "a plan cannot hold a robot that is pushed, added or removed; use --trace";
                return Err(InputError::new(cause).into());
            }
            Event::End { outcome: Outcome::Unsolvable | Outcome::Undecided, .. } => {
                note("nothing ran, so no plan is written")
            }
            Event::End { .. } => self.save()?,
            _ => {}
        }
        Ok(())
    }

    fn save(&self) -> io::Result<()> {
        let visited = self.rounds.iter().flatten().map(|&(_, node)| node);
        let Rect { min, max } = visited.fold(self.instance.extent(), Rect::including);
        // A MovingAI map starts at (0, 0). Coordinates are kept wherever they fit on one.
        let first = |low: i32, high: i32| if low < 0 || high >= MAX_SIDE as i32 { low } else { 0 };
        let area = Rect { min: Point::new(first(min.x, max.x), first(min.y, max.y)), max };
        save(&self.path, |out| self.write_rounds(area.min, out))?;
        if self.instance.lot().slots() > self.instance.lot().parking().len() {
            warn(
                "a plan has no capacities: other programs take robots that share a node to collide",
            );
        }
        if area.min != Point::ORIGIN {
            note(format!("the plan is shifted, so that {} is its (0, 0)", area.min));
        }
        self.map_path.as_ref().map_or(Ok(()), |path| save(path, |out| self.write_map(area, out)))
    }

    fn write_rounds(&self, origin: Point, out: &mut dyn Write) -> io::Result<()> {
        let mut robots = self.instance.robots().to_vec();
        for (number, moves) in [Vec::new()].iter().chain(&self.rounds).enumerate() {
            moves.iter().for_each(|&(robot, node)| robots[robot] = node);
            write!(out, "{number}:")?;
            for Point { x, y } in robots.iter().map(|&robot| robot - origin) {
                write!(out, "({x},{y}),")?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    fn write_map(&self, area: Rect, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "type octile\nheight {}\nwidth {}\nmap", area.height(), area.width())?;
        for node in area.nodes() {
            out.write_all(if self.instance.lot().is_blocked(node) { b"@" } else { b"." })?;
            if node.x == area.max.x {
                writeln!(out)?;
            }
        }
        Ok(())
    }
}
