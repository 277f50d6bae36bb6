//! What the page gets back: `Reply` in `api.js`.

use std::io;

use gridpark::simulate::{Failure, Outcome};
use gridpark::{Error, Instance, Progress};
use gridpark_draw::{Recording, page};
use serde::{Serialize, Serializer};

use super::Answer;
use super::adversary::Offer;
use super::limits::read_trace;

#[derive(Default, Serialize)]
pub(super) struct Reply {
    pub report: Option<Card>,
    #[serde(serialize_with = "as_player_data")]
    pub recording: Option<Recording>,
    pub trace: Option<String>,
    pub instance: Option<Instance>,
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

/// A result in words.
#[derive(Serialize)]
pub(super) struct Card {
    tone: Tone,
    headline: String,
    detail: String,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Tone {
    Good,
    Bad,
    Unsure,
    Plain,
}

impl Card {
    /// `detail` becomes a sentence.
    pub fn new(tone: Tone, headline: &str, detail: &str) -> Card {
        let stop = if detail.ends_with('.') { "" } else { "." };
        Card { tone, headline: capitalised(headline), detail: capitalised(detail) + stop }
    }

    /// The end of an execution. `tally` tells its length.
    pub fn of_outcome(outcome: Outcome, failure: Option<&Failure>, tally: &str) -> Card {
        match (outcome, failure) {
            (_, Some(failure)) => Card::new(Tone::Bad, &outcome.to_string(), &failure.message),
            (Outcome::Parked, _) => Card::new(Tone::Good, "Parked", tally),
            (Outcome::Unsolvable, _) => Card::unsolvable(),
            _ => Card::new(Tone::Unsure, "Stopped without an answer", tally),
        }
    }

    pub fn unsolvable() -> Card {
        let hint = "No algorithm parks this start. Be the adversary to see why";
        Card::new(Tone::Bad, "Unsolvable", hint)
    }
}

fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
