// What has to work when the app cannot: in a browser that is too old, when a file does not come, and
// after a crash. Old browsers read this too, so it keeps to old syntax.
(function () {
  /** The address of a scene that is being opened or has crashed. It outlives a reload of the tab. */
  var MARK = "trellis.suspect";
  /** The smallest WebAssembly module with a vector type. */
  var SIMD = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123];
  var app = /** @type {any} */ (window);
  var hasOpened = false;
  var hasStopped = false;
  /** @type {string[]} The scripts and stylesheets of the page that the browser did not take. */
  var refused = [];

  /** @param {string | null} address */
  function mark(address) {
    try {
      var before = sessionStorage.getItem(MARK);
      if (address === null) sessionStorage.removeItem(MARK);
      else sessionStorage.setItem(MARK, address);
      return before;
      // eslint-disable-next-line no-unused-vars -- A catch without a name is newer syntax.
    } catch (blocked) {
      return null;
    }
  }

  /**
   * @param {string} tag
   * @param {string} text
   * @param {() => void} [onClick]
   */
  function element(tag, text, onClick) {
    var made = document.createElement(tag);
    made.textContent = text;
    if (onClick) made.addEventListener("click", onClick);
    return made;
  }

  /**
   * Puts a message in the place of the app.
   * @param {string} title
   * @param {HTMLElement[]} parts
   */
  function stop(title, parts) {
    if (hasStopped) return;
    hasStopped = true;
    var page = element("main", "");
    var message = element("div", "");
    page.className = "start-page";
    page.tabIndex = -1;
    message.setAttribute("role", "alert");
    message.appendChild(element("h1", title));
    parts.forEach(function (part) {
      message.appendChild(part);
    });
    page.appendChild(message);
    document.body.textContent = "";
    document.body.appendChild(page);
    page.focus();
  }

  /** @param {string} label */
  function reloadButton(label) {
    return element("button", label, function () {
      location.reload();
    });
  }

  /** @returns {{ isSaved: boolean, scene?: string }} */
  function rescue() {
    try {
      return trellisRescue();
      // eslint-disable-next-line no-unused-vars -- A catch without a name is newer syntax.
    } catch (broken) {
      return { isSaved: false };
    }
  }

  /** @param {any} error */
  function crashed(error) {
    if (hasStopped || !error || !/wasm-function|\.wasm|wasm code/.test(error.stack)) return;
    var work = rescue();
    var scene = work.scene;
    mark(location.hash);
    var parts = [
      element(
        "p",
        work.isSaved
          ? "This is a fault in Trellis, not in your model. Your work is saved in this browser, under My models."
          : "This is a fault in Trellis, not in your model. The last change could not be saved in this browser. Earlier work is under My models.",
      ),
    ];
    if (scene) {
      parts.push(
        element("button", "Download my work", function () {
          var link = document.createElement("a");
          link.href = URL.createObjectURL(new Blob([scene || ""]));
          link.download = "Trellis scene.json";
          link.click();
        }),
      );
    }
    stop("Trellis has stopped", parts.concat(reloadButton("Start Trellis again")));
  }

  /** @param {string} cause */
  function notLoaded(cause) {
    stop("Trellis could not be loaded", [element("p", cause), reloadButton("Try again")]);
  }

  /** `CSS.supports` cannot tell this, since older browsers know the property from grids. */
  function centresInBlocks() {
    var block = element("div", "");
    var content = block.appendChild(element("div", ""));
    block.style.cssText = "position: absolute; height: 10px; align-content: center";
    document.body.appendChild(block);
    // In a hidden frame nothing is laid out.
    var centres = content.offsetTop > 0 || block.offsetHeight === 0;
    document.body.removeChild(block);
    return centres;
  }

  function lackedFeatures() {
    var lacks = [
      !(app.WebAssembly && WebAssembly.validate(new Uint8Array(SIMD))) && "WebAssembly with SIMD",
      !app.Worker && "Web Workers",
      !app.MathMLElement && "MathML",
      !app.HTMLDialogElement && "dialogs",
      !(app.CSS && CSS.supports("zoom", "2")) && "CSS zoom",
      !centresInBlocks() && "CSS align-content in blocks",
    ];
    return lacks.filter(Boolean);
  }

  /** @param {string} address */
  function reportRefused(address) {
    if (app.trellisCauses) trellisCauses.ofRefusedCode(address).then(notLoaded);
    else notLoaded(address + " did not arrive. Try again, or see whether the server has that file.");
  }

  function start() {
    var lacks = lackedFeatures();
    if (lacks.length > 0) {
      stop("This browser cannot run Trellis", [
        element("p", "It lacks " + lacks.join(" and ") + ", or has that turned off."),
        element("p", "Use Chrome or Edge from version 123, Firefox from 126, or Safari from 17.4."),
      ]);
    } else if (refused.length === 0) trellisStart();
    else reportRefused(refused[0]);
  }

  /** A stylesheet of the wrong type raises no error, and is only left out. */
  function unusedStylesheet() {
    var link = /** @type {HTMLLinkElement | null} */ (document.querySelector("link[rel=stylesheet]"));
    var isStyled = getComputedStyle(document.documentElement).getPropertyValue("--is-styled");
    // In a hidden frame, Firefox computes no styles.
    return link && !isStyled && document.body.offsetWidth > 0 ? link.href : null;
  }

  /** @type {(() => void)[] | null} What waits for the page to have loaded with its styles. */
  var waiting = [];

  function checkStyles() {
    var unused = unusedStylesheet();
    if (unused) return reportRefused(unused);
    var ready = waiting || [];
    waiting = null;
    ready.forEach(function (run) {
      run();
    });
  }

  window.trellisGuard = {
    /** Answers whether this address crashed the app, or never finished opening, the last time. */
    beginOpening: function () {
      hasOpened = true;
      return mark(location.hash) === location.hash;
    },
    endOpening: function () {
      if (!hasStopped) mark(null);
    },
    whenStyled: function (run) {
      if (waiting) waiting.push(run);
      else run();
    },
    notLoaded: notLoaded,
    crashed: crashed,
  };

  document.documentElement.setAttribute("data-scripted", "");
  addEventListener("DOMContentLoaded", start);
  addEventListener("load", checkStyles);
  // An element's error does not bubble, so this listens on the way down.
  addEventListener(
    "error",
    function (event) {
      var target = /** @type {any} */ (event.target);
      if (target.tagName === "SCRIPT" || target.rel === "stylesheet") refused.push(target.src || target.href);
      else crashed(event.error);
    },
    true,
  );
  addEventListener("unhandledrejection", function (event) {
    crashed(event.reason);
  });
  addEventListener("pagehide", function () {
    // A download that failed says nothing about the scene at this address.
    if (hasOpened) mark(hasStopped ? location.hash : null);
  });
  // What is left of the app still listens, and would take these for its own.
  ["keydown", "paste", "drop"].forEach(function (name) {
    addEventListener(
      name,
      function (event) {
        if (hasStopped) event.stopImmediatePropagation();
      },
      true,
    );
  });
})();
