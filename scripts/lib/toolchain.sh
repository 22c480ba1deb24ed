# shellcheck shell=bash
# Finds or installs what builds the app. What it installs stays in .tools, apart from a rustup target.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit
tools=$PWD/.tools
export PATH="$tools/bin:$tools/env/bin:$PATH"
wasm=wasm32-unknown-unknown

have() { command -v "$1" >/dev/null 2>&1; }

fail() {
  printf '%s\n' "$@" >&2
  exit 1
}

rust_is_recent() {
  local least
  least=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
  have cargo && have rustc && printf '%s\n' "$least" "$(rustc --version | cut -d' ' -f2)" | sort -CV
}

rust_builds_wasm() {
  rust_is_recent && [ -d "$(rustc --print target-libdir --target $wasm)" ]
}

# Adds packages from conda-forge to .tools/env, if some conda client is at hand.
from_conda() {
  local client verb=create
  [ -d "$tools/env/conda-meta" ] && verb=install
  for client in micromamba mamba conda; do
    if have $client; then
      echo "Installing $* from conda-forge"
      $client $verb --yes --quiet --prefix "$tools/env" --override-channels --channel conda-forge "$@" && hash -r
      return
    fi
  done
  return 1
}

# These programs run for some seconds, so they are not worth minutes of optimising.
from_crates() {
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 cargo install --root "$tools" "$@" && hash -r
}

ensure_toolchain() {
  rust_builds_wasm ||
    { rust_is_recent && have rustup && RUSTUP_MAX_RETRIES=0 rustup target add $wasm 2>/dev/null; } ||
    from_conda rust=1.96.0 rust-std-$wasm=1.96.0 ||
    fail "Trellis needs Rust 1.95 or later with the $wasm target." \
      "Install rustup (https://rustup.rs), run 'rustup update' and 'rustup target add $wasm', and try again." \
      "Or install micromamba, mamba or conda, and this script will do the rest."

  have trunk || from_conda trunk || from_crates --locked trunk ||
    fail "Trellis needs Trunk. Install it with 'cargo install --locked trunk', and try again."

  # conda-forge has no build of wasm-bindgen. Its default features are a TLS library that only its test
  # runner uses. It runs after every edit, so the libraries that do its work are optimised a little.
  local version busy=({walrus,wasmparser,wasm-encoder,wasm-bindgen-cli-support}.opt-level=1)
  version=$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')
  [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $version" ] ||
    from_crates --force wasm-bindgen-cli --version "$version" --bin wasm-bindgen --no-default-features \
      "${busy[@]/#/--config=profile.release.package.}" ||
    fail "Trellis needs wasm-bindgen $version. Install it with 'cargo install wasm-bindgen-cli --version $version'."

  # Without wasm-opt, Trunk is left to download its own.
  if have wasm-opt || from_conda binaryen; then export TRUNK_OFFLINE=true; fi
  cargo fetch --locked
}

node_is_recent() {
  have npm && have node && [ "$(node --print 'parseInt(process.versions.node)')" -ge 20 ]
}

ensure_packages() {
  node_is_recent || from_conda "nodejs>=20" ||
    fail "Packaging and the browser tests need Node.js 20 or later, with npm." \
      "Install it, or one of micromamba, mamba and conda, and try again."
  [ node_modules/.package-lock.json -nt package-lock.json ] || npm ci
}

# Sets CHROMIUM to the browser that tests and benchmarks drive, or leaves that to Playwright. Sets FIREFOX
# and WEBKIT_DRIVER if there are any. The headless shell is Chromium without its own windows, and starts a
# test sooner.
ensure_browser() {
  ensure_packages
  FIREFOX=${FIREFOX:-$(command -v firefox firefox-esr | head -n 1 || true)}
  if have Xvfb; then WEBKIT_DRIVER=${WEBKIT_DRIVER:-$(command -v WebKitWebDriver || true)}; fi
  export FIREFOX WEBKIT_DRIVER
  local name
  for name in "${CHROMIUM:-}" chromium-headless-shell chromium chromium-browser google-chrome; do
    if have "$name"; then
      CHROMIUM=$(command -v "$name")
      export CHROMIUM
      return
    fi
  done
  npx playwright install --only-shell chromium ||
    fail "The browser tests need Chromium. Install it (on Debian: 'apt-get install chromium'), or set CHROMIUM to its path."
}

# Puts hmmlearn and Python's linters in .tools/python.
ensure_python() {
  local python=$tools/python
  cmp -s bench/requirements.txt "$python/requirements.txt" && return
  { python3 -m venv "$python" && "$python/bin/pip" install --quiet --requirement bench/requirements.txt; } ||
    fail "The benchmark and the lint need Python 3.11 or later, with venv (on Debian: 'apt-get install python3-venv')."
  cp bench/requirements.txt "$python"
}

# Makes what users get, which is also what the browser tests and the benchmark run.
# Trunk gets a folder of its own, so that this can run beside scripts/serve.
build_site() {
  ensure_packages
  trunk build --release --dist target/site
  node packaging/package.js target/site release
}
