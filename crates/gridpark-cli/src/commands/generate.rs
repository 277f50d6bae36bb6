//! `gridpark generate`

use std::path::PathBuf;

use clap::Args;
use gridpark::analysis::Class;
use gridpark::formats::{Format, write_instance};
use gridpark::generate::{FloorRecipe, FloorSymmetry, Recipe, generate, regular_floor};
use gridpark::{Error, InputError, Instance};

use crate::Status;
use crate::output::print;

/// Make a seeded instance: scattered at random, or a regular floor
#[derive(Args)]
#[command(after_help = "Examples:
  gridpark generate --class I223 --robots 8 --max-capacity 3 --seed 5 -o start.txt
  gridpark generate --class I1 --robots 10000 | gridpark run -
  gridpark generate --regular --symmetry both-axes --robots 36 --seed 2 -o floor.txt")]
pub(crate) struct Generate {
    /// I1, I21, I221, I222, I223, I31, I321, I322, I323 or I33
    #[arg(long, default_value = "I1")]
    class: Class,
    /// Make a symmetric floor as people draw them, with rows, blocks and aisles. The seed picks the
    /// shapes, the sides, walls, shelves, capacities and spares
    #[arg(long, conflicts_with_all = ["class", "side", "max_capacity", "unsolvable"])]
    regular: bool,
    /// Of a regular floor: vertical, horizontal, diagonal, antidiagonal, half-turn, quarter-turn,
    /// both-axes, both-diagonals or square [default: the seed picks one]
    #[arg(long, requires = "regular")]
    symmetry: Option<FloorSymmetry>,
    /// The number of robots. Only a regular floor may have another number of slots
    #[arg(long, value_name = "N")]
    robots: usize,
    /// The side of the area [default: the robots fill a tenth of it]
    #[arg(long, value_name = "N")]
    side: Option<u32>,
    /// The largest capacity, except where a node on a mirror or the centre needs more
    #[arg(long, value_name = "N", default_value_t = 1)]
    max_capacity: u32,
    /// Make a start that no algorithm can park
    #[arg(long)]
    unsolvable: bool,
    /// The same seed gives the same instance
    #[arg(long, value_name = "N", default_value_t)]
    seed: u64,
    /// Write to this file, in the format of its extension, instead of printing JSON
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Changes nothing: what is printed is always JSON
    #[arg(long, hide = true)]
    json: bool,
}

impl Generate {
    pub fn execute(self) -> Result<Status, Error> {
        let format = self.output.as_ref().and_then(Format::of_path).unwrap_or(Format::Json);
        let instance = self.instance()?;
        let text = write_instance(&instance, format)?;
        gridpark::formats::losses(&instance, format).into_iter().for_each(crate::output::warn);
        match &self.output {
            Some(path) => gridpark::save(path, |out| out.write_all(text.as_bytes()))?,
            None => print(text.trim_end())?,
        }
        Ok(Status::Yes)
    }

    fn instance(&self) -> Result<Instance, InputError> {
        if self.regular {
            let mut recipe = FloorRecipe::new(self.robots);
            (recipe.symmetry, recipe.seed) = (self.symmetry, self.seed);
            return regular_floor(&recipe);
        }
        let mut recipe = Recipe::new(self.class, self.robots);
        recipe.side = self.side;
        recipe.max_capacity = self.max_capacity;
        recipe.solvable = !self.unsolvable;
        recipe.seed = self.seed;
        generate(&recipe)
    }
}
