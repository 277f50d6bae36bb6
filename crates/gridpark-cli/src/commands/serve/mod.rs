//! `gridpark serve`: the playground's server. It keeps no state, and opens no file for a request.

mod actions;
mod adversary;
mod cards;
mod challenge;
mod gate;
mod limits;
mod reply;
mod room;
mod workers;

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::time::Duration;

use axum::body::{Body, Bytes};
use axum::extract::State;
use axum::http::header;
use axum::response::Html;
use axum::routing::{MethodRouter, get, post};
use axum::{Router, middleware};
use clap::Args;
use gridpark::{Error, InputError, Instance, Progress};
use gridpark_draw::page;
use serde::de::DeserializeOwned;
use serde_json::json;

use crate::arguments::Input;
use crate::output::{print, print_json};
use room::Room;
use workers::Workers;

/// Each module comes after those that it imports.
const MODULES: [&str; 7] = [
    include_str!("../../../page/api.js"),
    include_str!("../../../page/draft.js"),
    include_str!("../../../page/session.js"),
    include_str!("../../../page/editor.js"),
    include_str!("../../../page/games.js"),
    include_str!("../../../page/files.js"),
    include_str!("../../../page/playground.js"),
];

/// Open the playground: draw a start, run it, verify it, or be its scheduler
#[derive(Args)]
#[command(after_help = "The server listens on 127.0.0.1 alone, until Ctrl-C.

Examples:
  gridpark serve
  gridpark serve examples/mirror-pairs.json --port 0")]
pub(crate) struct Serve {
    /// The instance to start with, in place of an example; - reads standard input
    file: Option<PathBuf>,
    /// The port; 0 takes any free one
    #[arg(long, default_value_t = 8642)]
    port: u16,
    /// Print the address as one JSON object
    #[arg(long)]
    json: bool,
}

impl Serve {
    pub fn execute(self) -> Result<(), Error> {
        let read = |file| Input { file: Some(file), ..Input::default() }.read();
        let start = self.file.map(read).transpose()?;
        start.as_ref().map(limits::check_size).transpose()?;
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, self.port)).map_err(|error| {
            InputError::new(format!(
                "cannot listen on port {}: {}; choose another with --port, or any with --port 0",
                self.port,
                error.kind()
            ))
        })?;
        listener.set_nonblocking(true)?;
        let address = listener.local_addr()?;
        let routes = routes(playground(start.as_ref())?, address.port());
        let url = format!("http://{address}/");
        match self.json {
            true => print_json(&json!({ "url": url }))?,
            false => print(format!("The playground is at {url} until you press Ctrl-C."))?,
        }
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        Ok(runtime.block_on(async {
            axum::serve(tokio::net::TcpListener::from_std(listener)?, routes).await
        })?)
    }
}

fn playground(start: Option<&Instance>) -> io::Result<Bytes> {
    let examples: serde_json::Value =
        serde_json::from_str(include_str!("../../../page/examples.json"))?;
    let held = json!({ "examples": examples, "start": start, "most_bytes": limits::MOST_BYTES });
    let html = page::assemble(&page::Host {
        title: "gridpark playground",
        markup: include_str!("../../../page/playground.html"),
        style: include_str!("../../../page/playground.css"),
        modules: &MODULES,
        held: &held.to_string(),
        has_server: true,
    });
    Ok(html.into())
}

fn routes(playground: Bytes, port: u16) -> Router {
    let editing = Workers::new(4, Duration::from_secs(30));
    let running = Workers::new(2, Duration::from_secs(60));
    // A search stops at its own, shorter time limit, and then still has an answer.
    let searching = Workers::new(1, 2 * limits::SEARCH_TIME);
    Router::new()
        .route("/", get(Html(playground)))
        .route("/api/analyze", action(&editing, actions::analyze))
        .route("/api/open", action(&editing, actions::open))
        .route("/api/adversary", action(&editing, adversary::replay))
        .route("/api/challenge", action(&editing, challenge::replay))
        .route("/api/bound", action(&running, actions::bound))
        .route("/api/run", action(&running, actions::run))
        .route("/api/figure", action(&running, actions::figure))
        .route("/api/verify", action(&searching, actions::verify))
        .with_state(Room::new())
        .layer(middleware::from_fn_with_state(port, gate::admit))
}

/// The answer to a request: its media type and its bytes.
type Answer = (&'static str, Vec<u8>);

/// A route that reads a JSON request and answers it, both on one of `workers`.
fn action<Request: DeserializeOwned + 'static>(
    workers: &Workers,
    answer: fn(Request, &Progress) -> Result<Answer, Error>,
) -> MethodRouter<Room> {
    let workers = workers.clone();
    post(move |State(room): State<Room>, body: Body| async move {
        let body = room.receive(body).await?;
        let work = move |progress: &Progress| {
            let malformed = |error| InputError::new(format!("the request is malformed: {error}"));
            answer(serde_json::from_slice(body.as_ref()).map_err(malformed)?, progress)
        };
        let (media_type, bytes) = workers.run(work).await?;
        Ok::<_, workers::Refusal>(([(header::CONTENT_TYPE, media_type)], room.send(bytes).await?))
    })
}
