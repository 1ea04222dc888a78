//! Writing a file so that an existing one survives a failure.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

/// A file that is written under a temporary name, and renamed by [`commit`](Self::commit).
/// Dropped before that, it leaves nothing behind. A device or a pipe is written directly.
///
/// ```
/// use std::io::Write;
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("edges.csv");
/// let mut file = spanner_io::StagedFile::create(&path)?;
/// writeln!(file, "source,target")?;
/// assert!(!path.exists());
/// file.commit()?;
/// assert!(path.exists());
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct StagedFile {
    writer: BufWriter<File>,
    rename: Option<(TempPath, PathBuf)>,
}

impl StagedFile {
    /// Starts a file. It will replace what a symbolic link points to, and keep its permissions.
    ///
    /// # Errors
    /// If the folder is missing or cannot be written, or the path is a folder or read-only.
    pub fn create(path: &Path) -> io::Result<Self> {
        let buffered = |file| BufWriter::with_capacity(1 << 16, file);
        let existing = fs::metadata(path).ok();
        // These name a stream, even when the shell has pointed it at a regular file.
        let is_stream =
            ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|s| path.starts_with(s));
        if is_stream || existing.as_ref().is_some_and(|found| !found.is_file()) {
            return Ok(Self {
                writer: buffered(File::options().append(true).open(path)?),
                rename: None,
            });
        }
        if existing.as_ref().is_some_and(|found| found.permissions().readonly()) {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        let target = resolved(path)?;
        // Creating the file ourselves gives it the user's usual permissions.
        let create = |name: &Path| File::create_new(name);
        let folder = target.parent().unwrap_or(&target);
        let (file, name) =
            tempfile::Builder::new().prefix(".spanner4-").make_in(folder, create)?.into_parts();
        if let Some(existing) = existing {
            file.set_permissions(existing.permissions())?;
        }
        Ok(Self { writer: buffered(file), rename: Some((name, target)) })
    }

    /// Puts the file in its place.
    ///
    /// # Errors
    /// If the last bytes cannot be written, or the rename fails.
    pub fn commit(self) -> io::Result<()> {
        drop(self.writer.into_inner()?);
        self.rename.map_or(Ok(()), |(name, target)| Ok(name.persist(target)?))
    }
}

impl Write for StagedFile {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// Whether two paths lead to one regular file, existing or yet to be made, by any links.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    match (fs::metadata(a), fs::metadata(b)) {
        (Ok(x), Ok(y)) => {
            x.is_file() && y.is_file() && same_file::is_same_file(a, b).unwrap_or(false)
        }
        _ => matches!((resolved(a), resolved(b)), (Ok(a), Ok(b)) if a == b),
    }
}

/// The absolute path with links followed, for a file that need not exist yet.
fn resolved(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path).or_else(|error| {
        let path = std::path::absolute(path)?;
        let (folder, name) = path.parent().zip(path.file_name()).ok_or(error)?;
        Ok(fs::canonicalize(folder)?.join(name))
    })
}
