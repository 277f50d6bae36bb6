//! Stopping work that takes no `Progress`, at its next read or write.

use std::io::{self, Read, Write};

use gridpark::Progress;

/// A stream that fails once the work is cancelled.
pub(crate) struct Interruptible<'a, Stream> {
    pub stream: Stream,
    pub progress: &'a Progress,
}

impl<Stream: Read> Read for Interruptible<'_, Stream> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.progress.check().map_err(io::Error::other)?;
        self.stream.read(bytes)
    }
}

impl<Stream: Write> Write for Interruptible<'_, Stream> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.progress.check().map_err(io::Error::other)?;
        self.stream.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
