//! The `check` command.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::arguments::Check;
use super::{Console, Outcome, batch, inputs};
use crate::model::Certificate;
use crate::report::{Entry, Result};
use crate::{io, verify};

pub fn run(arguments: &Check, console: &Console) -> Outcome {
    let inputs = inputs::gather(&arguments.files, inputs::is_certificate)?;
    let limit = if arguments.time_limit.is_zero() { Duration::MAX } else { arguments.time_limit };
    batch::run(inputs, &arguments.batch, false, console, |input, emit| {
        let _line = console.status_line(&input.path.display().to_string());
        let (result, valid) = check_within(limit, &input.path);
        let picture = valid.and_then(|certificate| arguments.batch.picture_of(&certificate));
        emit(Entry { picture, ..Entry::new(&input.path, result) })
    })
}

/// Only a proof can be interrupted. A replay cannot, so the work has a thread of its own, which is
/// left to wind down if the time runs out.
fn check_within(limit: Duration, path: &Path) -> (Result, Option<Certificate>) {
    let (cancel, (send, receive)) = (Arc::<AtomicBool>::default(), mpsc::channel());
    let (path, cancelled) = (path.to_owned(), Arc::clone(&cancel));
    thread::spawn(move || check(&path, &cancelled).map(|checked| send.send(checked).is_ok()));
    match receive.recv_timeout(limit) {
        Ok(checked) => checked,
        Err(RecvTimeoutError::Disconnected) => panic!("the checker's thread failed"),
        Err(RecvTimeoutError::Timeout) => {
            cancel.store(true, Ordering::Relaxed);
            let seconds = limit.as_secs_f64();
            let reason = format!("it was not checked within {seconds} s; raise --time-limit");
            (Result::Unchecked(reason), None)
        }
    }
}

/// The certificate comes back if it is valid. There is no result once `cancel` is set.
fn check(path: &Path, cancel: &AtomicBool) -> Option<(Result, Option<Certificate>)> {
    Some(match io::certificate::load(path) {
        Err(error) => (Result::BadInput(error.to_string()), None),
        Ok(certificate) => match verify::recheck(&certificate, cancel).transpose()? {
            Ok(row) => (Result::Valid(row.into()), Some(certificate)),
            Err(reason) => (Result::Invalid(reason), None),
        },
    })
}
