//! What can go wrong.

use crate::InputError;
use crate::world::Snapshot;

/// Why a call gave no result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file or an argument is wrong, or asks for what gridpark does not cover.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The algorithm failed, or is no function of the snapshot.
    #[error(transparent)]
    Algorithm(#[from] AlgorithmError),
    /// Reading or writing failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// [`Progress::cancel`](crate::Progress::cancel) was called.
    #[error("cancelled")]
    Cancelled,
}

/// An algorithm gave no move, or one that cannot be trusted.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct AlgorithmError {
    /// What happened.
    pub message: String,
    /// The snapshot that it happened on.
    pub snapshot: Option<Box<Snapshot>>,
    /// The algorithm's own error.
    pub source: Option<Box<dyn std::error::Error + Send + Sync>>,
}

impl AlgorithmError {
    /// An error with a message alone.
    pub fn new(message: impl Into<String>) -> AlgorithmError {
        AlgorithmError { message: message.into(), snapshot: None, source: None }
    }

    /// Attaches the snapshot, unless one is attached already.
    pub fn on(mut self, snapshot: &Snapshot) -> AlgorithmError {
        self.snapshot.get_or_insert_with(|| Box::new(snapshot.clone()));
        self
    }

    /// Attaches the algorithm's own error.
    pub fn caused_by(
        mut self,
        source: impl std::error::Error + Send + Sync + 'static,
    ) -> AlgorithmError {
        self.source = Some(Box::new(source));
        self
    }
}
