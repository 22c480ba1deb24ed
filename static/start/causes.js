// Finds out why a file or a feature was refused, and says it so that whoever runs the server can put
// it right. A browser tells a script little more than that a request has failed.
"use strict";
{
  const EMPTY_WASM = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);
  const SINGLE_PAGE_REFUSED =
    "This site does not let the page use the files inside it. Save the page, and open it from your disk.";

  /** @type {Set<string>} The directives of the Content-Security-Policy that have blocked something. */
  const violated = new Set();
  addEventListener("securitypolicyviolation", (event) => {
    if (event.disposition === "enforce") violated.add(event.effectiveDirective);
  });

  /** @param {string} directive */
  async function isViolated(directive) {
    // The event comes in a task of its own, which can be queued behind the failure.
    await new Promise((resolve) => setTimeout(resolve));
    return violated.has(directive);
  }

  /**
   * @param {string} forbidden
   * @param {string} needed
   */
  const policyForbids = (forbidden, needed) =>
    `This site's Content-Security-Policy forbids ${forbidden}. Whoever runs the site has to allow ${needed}.`;

  /** @param {string} address */
  const nameOf = (address) => address.slice(address.lastIndexOf("/") + 1);

  function canRunWasm() {
    try {
      // WebKit applies the policy only at the second step.
      return Boolean(new WebAssembly.Instance(new WebAssembly.Module(EMPTY_WASM)));
    } catch {
      return false;
    }
  }

  function canStyle() {
    const probe = document.createElement("div");
    probe.setAttribute("style", "width: 1px");
    return probe.style.length > 0;
  }

  globalThis.trellisCauses = {
    ofStatus(path, status) {
      const answer = `The server answered ${status} for ${path}.`;
      if (status >= 500 || [408, 429].includes(status)) return `${answer} Try again in a while.`;
      if (status === 401) return `${answer} Sign in to the site, and try again.`;
      const ending = path.slice(path.lastIndexOf("."));
      return `${answer} The file is missing there, or the server refuses files that end in ${ending}.`;
    },

    ofWebPage: (path) =>
      `The server sent a web page in place of ${path}. It wants you to sign in, or it lacks that file.`,

    ofBrokenDownload: (path) => `The download of ${path} broke off. Check the connection, and try again.`,

    ofCompiling: (path, error) =>
      `The browser could not use ${path}, which may be damaged on the server. It says: ${error.message}`,

    async ofFailedRequest(address, path) {
      if (address.startsWith("data:")) return SINGLE_PAGE_REFUSED;
      if (address.startsWith("file:")) {
        return `A page on a disk cannot fetch ${path}. Use a web server, or trellis.html for the files that come with Trellis.`;
      }
      if (await isViolated("connect-src")) return policyForbids("fetching files", "connect-src 'self'");
      // To a sandboxed page its own server is foreign. A request that needs no CORS shows if it answers.
      const probe = () => fetch(address, { method: "HEAD", mode: "no-cors" }).catch(() => null);
      return origin === "null" && (await probe())
        ? `This page is in a sandbox, and may not read ${path}. Either the server has to send it with ` +
            "Access-Control-Allow-Origin: *, or the sandbox needs allow-same-origin."
        : `${path} did not arrive. Check the connection, and try again.`;
    },

    /** For a script or a stylesheet that the browser did not take. */
    async ofRefusedCode(address) {
      if (address.startsWith("data:")) return SINGLE_PAGE_REFUSED;
      const name = nameOf(address);
      const response = await fetch(address).catch(() => null);
      if (!response) return this.ofFailedRequest(address, name);
      if (!response.ok) return this.ofStatus(name, response.status);
      const type = response.headers.get("Content-Type") ?? "no type";
      const needed = name.endsWith(".css") ? "text/css" : "text/javascript";
      if (!/javascript|css/.test(type)) return `The server sends ${name} as ${type}. It has to be ${needed}.`;
      if (await isViolated("style-src-elem")) return policyForbids("its own stylesheets", "style-src 'self'");
      if (await isViolated("script-src-elem")) return policyForbids("its own scripts", "script-src 'self'");
      return `${name} did not arrive. Check the connection, and try again.`;
    },

    async ofRefusedWorker() {
      return (await isViolated("worker-src"))
        ? policyForbids("the worker that does the long work", "worker-src 'self' blob:")
        : "The browser could not start the worker that does the long work. Try again.";
    },

    /** What the policy lacks for the app to start at all. */
    ofPolicy() {
      const lacks = [
        ...(canRunWasm() ? [] : [["WebAssembly", "script-src 'wasm-unsafe-eval'"]]),
        ...(canStyle() ? [] : [["inline styles", "style-src 'unsafe-inline'"]]),
      ];
      const listed = (/** @type {number} */ column) => lacks.map((row) => row[column]).join(" and ");
      return lacks.length > 0 ? policyForbids(listed(0), listed(1)) : undefined;
    },
  };
}
