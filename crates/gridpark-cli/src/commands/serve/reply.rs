//! What the page gets back: `Reply` in `api.js`.

use std::io;

use gridpark::{Error, Instance, Move, Progress};
use gridpark_draw::{Recording, page};
use serde::{Serialize, Serializer};
use serde_json::Value;

use super::Answer;
use super::cards::Card;
use super::limits::read_trace;

#[derive(Default, Serialize)]
pub(super) struct Reply {
    pub report: Option<Card>,
    #[serde(serialize_with = "as_player_data")]
    pub recording: Option<Recording>,
    pub trace: Option<String>,
    pub instance: Option<Instance>,
    /// The ids of the buttons that only some starts have.
    pub buttons: Vec<&'static str>,
    pub offers: Option<Vec<Offer>>,
}

fn as_player_data<S: Serializer>(recording: &Option<Recording>, out: S) -> Result<S::Ok, S::Error> {
    recording.as_ref().map(page::data).serialize(out)
}

impl Reply {
    pub fn of_trace(trace: &[u8], progress: &Progress) -> Result<Reply, Error> {
        let recording = Some(read_trace(trace, progress)?);
        let trace = Some(String::from_utf8_lossy(trace).into_owned());
        Ok(Reply { recording, trace, ..Reply::default() })
    }

    pub fn with(self, card: Card) -> Reply {
        Reply { report: Some(card), ..self }
    }

    pub fn into_answer(self) -> Result<Answer, Error> {
        Ok(("application/json", serde_json::to_vec(&self).map_err(io::Error::from)?))
    }
}

/// A choice that is open in a game, and the move that it decides or makes.
#[derive(Serialize)]
pub(super) struct Offer {
    /// The page sends it back as it is.
    choice: Value,
    step: String,
}

impl Offer {
    pub fn new(choice: Value, step: Move) -> Offer {
        Offer { choice, step: step.to_string() }
    }
}
