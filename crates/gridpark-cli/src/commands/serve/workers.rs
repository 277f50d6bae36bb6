//! Runs a request's work on a thread of its own, for a limited time, and only while it is wanted.

use std::sync::Arc;
use std::time::Duration;

use axum::http::StatusCode;
use gridpark::{Error, Progress};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

/// How long a request waits for a worker or for room. Cancelled work needs a moment to stop.
const PATIENCE: Duration = Duration::from_secs(2);

/// A refusal, as the page gets it.
pub(super) type Refusal = (StatusCode, String);

/// Takes `count` of what is `free`, or soon gives up and says `why` the playground is busy.
pub(super) async fn wait_for_turn(
    free: &Arc<Semaphore>,
    count: u32,
    why: &str,
) -> Result<OwnedSemaphorePermit, Refusal> {
    let taken = timeout(PATIENCE, free.clone().acquire_many_owned(count)).await;
    taken.ok().and_then(Result::ok).ok_or_else(|| {
        (
            StatusCode::SERVICE_UNAVAILABLE,
            format!("the playground is busy: {why}; cancel that, or wait"),
        )
    })
}

/// A fixed number of workers. Work of one kind cannot hold up another kind's workers.
#[derive(Clone)]
pub(super) struct Workers {
    free: Arc<Semaphore>,
    time_limit: Duration,
}

/// The server drops a request's future when the page hangs up, and this with it.
struct CancelOnDrop(Progress);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl Workers {
    pub fn new(count: usize, time_limit: Duration) -> Workers {
        Workers { free: Arc::new(Semaphore::new(count)), time_limit }
    }

    pub async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Progress) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Refusal> {
        let permit = wait_for_turn(&self.free, 1, "it has other work of this kind").await?;
        let progress = Progress::default();
        let _wanted = CancelOnDrop(progress.clone());
        let thread = tokio::task::spawn_blocking(move || {
            let _held_until_the_work_stops = permit;
            progress.cancellable(|| work(&progress))
        });
        match timeout(self.time_limit, thread).await {
            Ok(Ok(Ok(answer))) => Ok(answer),
            Ok(Ok(Err(error))) => Err((StatusCode::UNPROCESSABLE_ENTITY, error.to_string())),
            Ok(Err(panic)) => Err((StatusCode::INTERNAL_SERVER_ERROR, panic.to_string())),
            Err(_) => Err((
                StatusCode::SERVICE_UNAVAILABLE,
                format!(
                    "this takes more than the playground's {} seconds; save the instance, and use \
                     the gridpark command",
                    self.time_limit.as_secs()
                ),
            )),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_past_the_time_limit_is_stopped_and_frees_its_worker() {
        let workers = Workers::new(1, Duration::from_millis(50));
        let endless = |progress: &Progress| -> Result<(), Error> {
            loop {
                progress.check()?;
                std::thread::yield_now();
            }
        };
        let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build().unwrap();
        runtime.block_on(async {
            let (_, cause) = workers.run(endless).await.unwrap_err();
            assert!(cause.contains("takes more than"), "{cause}");
            assert!(timeout(Duration::from_secs(60), workers.free.acquire()).await.is_ok());
        });
    }
}
