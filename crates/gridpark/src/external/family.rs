//! A child process that takes its own children with it when it ends.
//!
//! On Unix the child joins a process group led by a small shell, which waits on a pipe from this
//! process and kills the group when the pipe closes. The kernel closes it however this process
//! ends, so no signal handler is needed and even SIGKILL leaves nothing behind. Elsewhere only the
//! child itself is ended.

use std::io;
use std::process::{Child, Command, ExitStatus};
use std::thread::sleep;
use std::time::{Duration, Instant};

pub(super) struct Family {
    pub child: Child,
    _keeper: Option<Keeper>,
}

struct Keeper(Child);

impl Family {
    pub fn start(command: &mut Command) -> io::Result<Family> {
        let keeper = Keeper::watching(command)?;
        Ok(Family { child: command.spawn()?, _keeper: keeper })
    }

    /// The child's exit status, if it ends within `patience`.
    pub fn ended_within(&mut self, patience: Duration) -> Option<ExitStatus> {
        let start = Instant::now();
        loop {
            match self.child.try_wait() {
                Ok(None) if start.elapsed() < patience => sleep(Duration::from_millis(2)),
                status => return status.ok().flatten(),
            }
        }
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        // Both fail only when the child is gone already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

impl Keeper {
    #[cfg(unix)]
    fn watching(command: &mut Command) -> io::Result<Option<Keeper>> {
        use std::os::unix::process::CommandExt;
        use std::process::Stdio;

        let shell = Command::new("/bin/sh")
            .args(["-c", "trap '' HUP INT TERM; read -r _; kill -s KILL 0"])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .process_group(0)
            .spawn()?;
        command.process_group(shell.id() as i32);
        Ok(Some(Keeper(shell)))
    }

    #[cfg(not(unix))]
    fn watching(_command: &mut Command) -> io::Result<Option<Keeper>> {
        Ok(None)
    }
}

impl Drop for Keeper {
    fn drop(&mut self) {
        // Closing the pipe would do, unless a fork of this process holds a copy of it.
        #[cfg(unix)]
        let _ = rustix::process::kill_process_group(
            rustix::process::Pid::from_child(&self.0),
            rustix::process::Signal::KILL,
        );
        let _ = self.0.wait();
    }
}
