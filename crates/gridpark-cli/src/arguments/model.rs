//! Which task the robots have, and what they can do.

use std::num::NonZeroU8;

use clap::Args;
use gridpark::instance::{Frames, Model, Multiplicity};
use gridpark::tasks::AnyTask;

// A doc comment here would replace the command's own.
#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Other tasks and robots")]
pub(crate) struct ModelChoice {
    /// park, gather (all on one node) or meet (all on one parking node) [default: park]
    #[arg(long)]
    pub task: Option<AnyTask>,
    /// When the adversary picks a robot's frame: each-look, or fixed (once) [default: each-look]
    #[arg(long, value_name = "WHEN")]
    frames: Option<Frames>,
    /// How far a robot counts those on one node: global-strong, global-weak, local-strong,
    /// local-weak or none [default: global-strong]
    #[arg(long, value_name = "KIND")]
    multiplicity: Option<Multiplicity>,
    /// A robot sees only what is within N edges
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=1_000_000_000))]
    range: Option<u32>,
    /// A robot hides the robots straight behind it
    #[arg(long)]
    opaque: bool,
    /// Each robot has a light of colour 0 to N - 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    lights: Option<u8>,
}

impl ModelChoice {
    /// Changes what the flags name, and leaves the rest.
    pub fn applied_to(&self, mut model: Model) -> Model {
        model.frames = self.frames.unwrap_or(model.frames);
        model.multiplicity = self.multiplicity.unwrap_or(model.multiplicity);
        model.range = self.range.or(model.range);
        model.opaque |= self.opaque;
        model.colours = self.lights.and_then(NonZeroU8::new).or(model.colours);
        model
    }
}
