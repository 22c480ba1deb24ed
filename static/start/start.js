// Downloads the app, shows how far that has come, and runs it. The guard calls this.
"use strict";
{
  /** After this long without a byte, the page offers to try again while it goes on waiting. */
  const STALL_MILLIS = 15_000;

  /** @param {string} name Trunk writes `script` and `wasm`, and packaging adds the others. */
  const setting = (name) =>
    document.querySelector(`meta[name="trellis-${name}"]`)?.getAttribute("content") ?? "";
  /** @param {string} id */
  const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

  /**
   * @param {number} bytes
   * @param {number} [sentTotal] What the server has said, which it cannot when it compresses.
   */
  function showProgress(bytes, sentTotal) {
    const total = Number(setting("wasm-bytes")) || sentTotal;
    if (total) part("loading-bar").setAttribute("value", String(bytes / total));
    part("loading-amount").textContent = total
      ? `${Math.floor((100 * bytes) / total)}%`
      : `${(bytes / 1e6).toFixed(1)} MB`;
  }

  /** @param {string} path */
  async function compile(path) {
    const stalled = part("loading-stalled");
    stalled.querySelector("button")?.addEventListener("click", () => location.reload());
    let timer = 0;
    const watch = () => {
      clearTimeout(timer);
      stalled.hidden = true;
      timer = window.setTimeout(() => (stalled.hidden = false), STALL_MILLIS);
    };
    watch();
    const file = await trellisAssets
      .download(path, (bytes, total) => {
        // A script that failed meanwhile has put its message in the place of the bar.
        if (stalled.isConnected) showProgress(bytes, total);
        watch();
      })
      .finally(() => clearTimeout(timer));
    return WebAssembly.compile(await file.arrayBuffer()).catch((error) => {
      throw new Error(trellisCauses.ofCompiling(path, error));
    });
  }

  /** @param {string} path */
  const loadScript = (path) =>
    new Promise((resolve, reject) => {
      const script = document.createElement("script");
      // Without this, a sandboxed page would hide a crash from the guard.
      script.crossOrigin = "anonymous";
      script.src = trellisAssets.address(path);
      script.onload = resolve;
      script.onerror = async () => reject(new Error(await trellisCauses.ofRefusedCode(script.src)));
      document.head.append(script);
    });

  async function keepOffline() {
    const script = setting("service-worker");
    const registration = script && (await navigator.serviceWorker.register(script));
    if (registration && registration.active) await registration.update();
  }

  globalThis.trellisStart = async () => {
    const forbidden = trellisCauses.ofPolicy();
    if (forbidden) return trellisGuard.notLoaded(forbidden);
    let app;
    try {
      [app] = await Promise.all([compile(setting("wasm")), loadScript(setting("script"))]);
    } catch (error) {
      return trellisGuard.notLoaded(/** @type {Error} */ (error).message);
    }
    // Otherwise the app could draw itself over the message that its stylesheet was left out.
    await new Promise((resolve) => trellisGuard.whenStyled(() => resolve(null)));
    await wasm_bindgen({ module_or_path: app }).catch((error) => {
      // Only the first of these that applies is shown.
      trellisGuard.crashed(error);
      trellisGuard.notLoaded(trellisCauses.ofCompiling(setting("wasm"), error));
    });
    // Plain HTTP and a sandbox have no service worker. There the site works as long as its server does.
    await keepOffline().catch(() => {});
  };
}
