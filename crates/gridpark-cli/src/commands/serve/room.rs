//! The memory that all requests share.
//!
//! A request takes room before its body is read, and keeps it until its work stops, since what is
//! parsed from a body grows with it. An answer takes room until the page has fetched it.

use std::future::poll_fn;
use std::pin::Pin;
use std::sync::Arc;
use std::time::Duration;

use axum::body::{Body, Bytes, HttpBody};
use axum::http::StatusCode;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

use super::limits::{MOST_BYTES, SHARED_ANSWER_BYTES, SHARED_REQUEST_BYTES};
use super::workers::{Refusal, wait_for_turn};

/// Even an empty message takes this much, which bounds their number too.
const LEAST_BYTES: usize = 256 << 10;
/// A request that stalls gives its room back after this long.
const UPLOAD_TIME: Duration = Duration::from_secs(30);

#[derive(Clone)]
pub(super) struct Room {
    requests: Arc<Semaphore>,
    answers: Arc<Semaphore>,
}

/// Bytes that give their room back when they are dropped.
pub(super) struct Held {
    bytes: Bytes,
    _room: OwnedSemaphorePermit,
}

impl AsRef<[u8]> for Held {
    fn as_ref(&self) -> &[u8] {
        &self.bytes
    }
}

impl Room {
    pub fn new() -> Room {
        let room = |bytes| Arc::new(Semaphore::new(bytes));
        Room { requests: room(SHARED_REQUEST_BYTES), answers: room(SHARED_ANSWER_BYTES) }
    }

    /// Reads a request's body, if there is room for it.
    pub async fn receive(&self, body: Body) -> Result<Held, Refusal> {
        let too_large = || {
            (StatusCode::PAYLOAD_TOO_LARGE, format!("a request may have {} MiB", MOST_BYTES >> 20))
        };
        let length = body.size_hint().upper().unwrap_or(MOST_BYTES as u64);
        let room = match length <= MOST_BYTES as u64 {
            true => take(&self.requests, length as usize).await,
            false => Err(too_large()),
        };
        let read = async {
            match room {
                Ok(_room) => match axum::body::to_bytes(body, MOST_BYTES).await {
                    Ok(bytes) => Ok(Held { bytes, _room }),
                    Err(error) => Err((StatusCode::BAD_REQUEST, error.to_string())),
                },
                Err(refusal) => {
                    discard(body).await;
                    Err(refusal)
                }
            }
        };
        let stalled = |_| (StatusCode::REQUEST_TIMEOUT, "the request never ended".to_owned());
        timeout(UPLOAD_TIME, read).await.map_err(stalled)?
    }

    /// An answer that holds its room for as long as the connection holds it.
    pub async fn send(&self, answer: Vec<u8>) -> Result<Bytes, Refusal> {
        // An answer larger than all the room goes out alone.
        let _room = take(&self.answers, answer.len().min(SHARED_ANSWER_BYTES)).await?;
        Ok(Bytes::from_owner(Held { bytes: answer.into(), _room }))
    }
}

async fn take(room: &Arc<Semaphore>, bytes: usize) -> Result<OwnedSemaphorePermit, Refusal> {
    wait_for_turn(room, bytes.max(LEAST_BYTES) as u32, "other requests fill its memory").await
}

/// A browser reads no refusal before it has sent everything.
async fn discard(mut body: Body) {
    while let Some(Ok(_)) = poll_fn(|context| Pin::new(&mut body).poll_frame(context)).await {}
}
