//! Keeps other sites out.
//!
//! Any page in the user's browser can send a request to a loopback port. A foreign `Origin` gives
//! away a direct attempt, and a foreign `Host` one through a name that was pointed at 127.0.0.1.

use axum::extract::{Request, State};
use axum::http::{HeaderMap, HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

pub(super) async fn admit(State(port): State<u16>, request: Request, next: Next) -> Response {
    let mut response = match is_own(request.headers(), port) {
        true => next.run(request).await,
        false => {
            let cause =
                format!("the playground answers only its own page, http://127.0.0.1:{port}/");
            (StatusCode::FORBIDDEN, cause).into_response()
        }
    };
    for (name, value) in [
        (header::CONTENT_SECURITY_POLICY, "frame-ancestors 'none'"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-store"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

fn is_own(headers: &HeaderMap, port: u16) -> bool {
    let Some(host) = headers.get(header::HOST).and_then(|host| host.to_str().ok()) else {
        return false;
    };
    // Browsers leave out the default port.
    let (name, named_port) = host.rsplit_once(':').unwrap_or((host, "80"));
    ["127.0.0.1", "localhost"].iter().any(|own| name.eq_ignore_ascii_case(own))
        && named_port == port.to_string()
        && headers.get_all(header::ORIGIN).iter().all(|origin| *origin == format!("http://{host}"))
}
