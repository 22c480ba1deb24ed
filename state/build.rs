//! Bundles the example models and their data, so that adding an example touches no Rust.

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let mut entries = String::new();
    for folder in ["examples", "data"] {
        println!("cargo::rerun-if-changed=../static/{folder}");
        let mut files =
            fs::read_dir(format!("../static/{folder}"))?.collect::<io::Result<Vec<_>>>()?;
        files.sort_by_key(fs::DirEntry::path);
        // Annotated entries are large, and the worker fetches them when they are wanted.
        let is_bundled = |file: &&fs::DirEntry| {
            file.path()
                .extension()
                .is_some_and(|ending| ["json", "fa", "txt"].iter().any(|known| ending == *known))
        };
        for file in files.iter().filter(is_bundled) {
            let name = format!("{folder}/{}", file.file_name().to_string_lossy());
            entries +=
                &format!("({name:?}, include_str!({:?})),", std::path::absolute(file.path())?);
        }
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    fs::write(out.join("bundled.rs"), format!("&[{entries}]"))
}
