//! An instance of TSWAP: settings such as `map_file=8x8.map`, then `x,y,x,y` for each agent.

use super::{Trip, fit};
use crate::formats::Reader;
use crate::formats::numbers::{self, Decimals};
use crate::formats::text::{filled_lines, pass_over_title};
use crate::words::{self, quoted};
use crate::{InputError, Point};

/// Beside the instance, or where TSWAP's repository keeps its maps.
pub(in crate::formats) const MAP_FOLDERS: &[&str] = &["", "map", "../map", "../../map"];

const SETTINGS: &[&str] =
    &["mapfile", "agents", "randomproblem", "seed", "maxtimestep", "maxcomptime", "flockingblocks"];

const DRAWN_AT_RANDOM: &str = "TSWAP would draw the starts and goals at random; give the file that \
                               lists them, which it writes with --make-scen";

pub(super) struct Tswap<'a> {
    /// The map's name, and its line.
    pub map: (&'a str, usize),
    agents: Option<(i32, usize)>,
    pub trips: Vec<Trip>,
}

fn setting(line: &str) -> Option<(String, &str)> {
    let (key, value) = line.split_once('=').filter(|(key, _)| !key.contains('#'))?;
    Some((words::keyword(key), value.trim().trim_matches('"')))
}

pub(in crate::formats) fn is_tswap(text: &str) -> bool {
    let mut settings = filled_lines(text).take(100).filter_map(|(_, line)| setting(line));
    settings.any(|(key, _)| key == "mapfile")
}

impl<'a> Tswap<'a> {
    pub fn parse(reader: &mut Reader, text: &'a str) -> Result<Tswap<'a>, InputError> {
        let mut tswap = Tswap { map: ("", 0), agents: None, trips: Vec::new() };
        for (number, line) in filled_lines(text).filter(|(_, it)| !it.trim().starts_with('#')) {
            tswap.take(reader, line, number).map_err(|error| error.at_line(number))?;
        }
        if tswap.trips.is_empty() {
            return Err(InputError::new(format!("no start is listed, so {DRAWN_AT_RANDOM}")));
        }
        Ok(tswap)
    }

    fn take(&mut self, reader: &mut Reader, text: &'a str, line: usize) -> Result<(), InputError> {
        let whole = |text, what| numbers::whole(text, what, Decimals::Point);
        let Some((key, value)) = setting(text) else {
            let fields = text.split([',', ';', '\t', ' ']).map(|field| field.trim_matches('"'));
            match fields.filter(|field| !field.is_empty()).collect::<Vec<_>>()[..] {
                _ if self.map.1 == 0 && text.contains(char::is_alphabetic) => {
                    pass_over_title(reader, line, text);
                }
                [x, y, goal_x, goal_y] => self.trips.push(Trip {
                    line,
                    start: Point::new(whole(x, "the start's x")?, whole(y, "the start's y")?),
                    goal: Point::new(
                        whole(goal_x, "the goal's x")?,
                        whole(goal_y, "the goal's y")?,
                    ),
                }),
                _ => return Err(InputError::new("a row is start x, start y, goal x, goal y")),
            }
            return Ok(());
        };
        match key.as_str() {
            "mapfile" if self.map.1 == 0 => self.map = (value, line),
            "agents" if self.agents.is_none() => {
                self.agents = Some((whole(value, "agents")?, line))
            }
            "mapfile" | "agents" => return Err(InputError::new("this setting is given twice")),
            "randomproblem" if whole(value, "random_problem")? != 0 => {
                return Err(InputError::new(DRAWN_AT_RANDOM));
            }
            key if SETTINGS.contains(&key) => {}
            _ => reader.warn(line, format!("the setting {} is ignored", quoted(text.trim()))),
        }
        Ok(())
    }

    /// How many of the rows count.
    pub fn agents(&self, reader: &mut Reader) -> Result<usize, InputError> {
        let listed = self.trips.len();
        let Some((agents, line)) = self.agents else { return Ok(listed) };
        let counts = format!("agents is {agents}, but the rows number {listed}");
        match usize::try_from(agents) {
            Ok(0) | Err(_) => Err(InputError::new(counts).at_line(line)),
            Ok(agents) if agents > listed => {
                Err(InputError::new(format!("{counts}, so {DRAWN_AT_RANDOM}")).at_line(line))
            }
            Ok(agents) => {
                if agents < listed {
                    reader.warn(line, format!("{counts}; the rest are left out, as by TSWAP"));
                }
                Ok(agents)
            }
        }
    }

    /// These files list no lengths, so a map of another name cannot be checked.
    pub fn check_map(&self, reader: &mut Reader, map_name: &str) {
        let (ours, line) = self.map;
        if !fit::is_copy_of(map_name, ours) {
            reader.warn(line, format!("this is for the map {}, not for {map_name}", quoted(ours)));
        }
    }
}
