// The settings that servers and course platforms put on a site. It works, or it names the cause.

import { readFileSync } from "node:fs";
import { App, expect } from "./app.js";
import { chooseGene, expectAllParts, expectCasino, expectSegments, refuse, test } from "./server.js";

const POLICY = "default-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'";

test.describe("under a Content-Security-Policy", () => {
  test("the documented one blocks nothing", async ({ app, page, server }) => {
    server.headers["Content-Security-Policy"] = POLICY;
    const blocked = [];
    page.on("console", (line) => /Content.Security.Policy/.test(line.text()) && blocked.push(line.text()));
    await app.open();
    await expectCasino(app);
    await expectAllParts(app);
    expect(blocked).toEqual([]);
  });

  test("a PNG is made, or what it needs is named", async ({ app, server }) => {
    server.headers["Content-Security-Policy"] = POLICY;
    await app.open("forward?example=casino&step=end");
    await app.press("Export");
    await app.press("Forward table as PNG");
    await expect(app.page.locator(".export-status")).toContainText("img-src blob:");

    server.headers["Content-Security-Policy"] += "; img-src 'self' blob:";
    await app.open("forward?example=casino&step=end");
    expect((await app.exported("Forward table as PNG", "latin1")).slice(1, 4)).toBe("PNG");
  });

  for (const [policy, needed] of [
    ["default-src 'self'", "allow script-src 'wasm-unsafe-eval' and style-src 'unsafe-inline'."],
    ["default-src 'self' 'wasm-unsafe-eval'", "allow style-src 'unsafe-inline'."],
    ["style-src 'unsafe-inline'", "allow style-src 'self'."],
    [`${POLICY}; connect-src 'none'`, "allow connect-src 'self'."],
    ["default-src 'none'", POLICY],
  ]) {
    test(`${policy} is told what is needed`, async ({ app, page, server }) => {
      server.headers["Content-Security-Policy"] = policy;
      await page.goto(app.address);
      await expect(page.getByText(needed)).toBeVisible();
    });
  }

  test("a forbidden worker is named, and Tables works", async ({ app, server }) => {
    server.headers["Content-Security-Policy"] = `${POLICY}; worker-src 'none'`;
    await app.open();
    await expectCasino(app);
    await app.press("Sequences");
    await expect(app.alert).toContainText("allow worker-src 'self'");
  });

  test("trellis.html says to open it from a disk", async ({ app, page, server }) => {
    server.headers["Content-Security-Policy"] = POLICY;
    server.intercept = (_, response) => response.end(readFileSync("release/trellis.html"));
    await page.goto(app.address);
    await expect(page.getByText("open it from your disk")).toBeVisible();
  });
});

test.describe("in a sandboxed frame", () => {
  // Playwright blocks service workers with a script that itself throws in a sandbox.
  test.use({ serviceWorkers: "allow" });

  async function framed({ page, address }, sandbox) {
    const course = new URL("/course", address).href;
    const body = `<iframe sandbox="${sandbox}" src="${address}" width="1300" height="720"></iframe>`;
    await page.route(course, (route) => route.fulfill({ contentType: "text/html", body }));
    await page.goto(course);
    return new App(page.frameLocator("iframe"), address);
  }

  test("all works if the server sends CORS headers", async ({ app, server }) => {
    server.headers["Access-Control-Allow-Origin"] = "*";
    const inner = await framed(app, "allow-scripts");
    await expectCasino(inner);
    await inner.transition("Begin", "F").fill("0.3");
    await expect(inner.cell("F,1")).toHaveText("0.05");
    await chooseGene(inner);
    await expect(inner.page.locator(".sequence")).toContainText("2,016", { timeout: 20_000 });
    await expectSegments(inner);
  });

  test("without them, the header is named", async ({ app, server }) => {
    server.headers = {};
    await expect((await framed(app, "allow-scripts")).alert).toContainText("Access-Control-Allow-Origin: *");
  });

  test("without scripts, the permission is named", async ({ app, server }) => {
    server.headers["Access-Control-Allow-Origin"] = "*";
    await expect((await framed(app, "")).page.getByText("allow-scripts")).toBeVisible();
  });
});

test.describe("on a server that refuses an ending", () => {
  const refusal = (ending) => `the server refuses files that end in .${ending}`;

  test(".wasm is named at the start", async ({ app, page, server }) => {
    server.intercept = refuse(/\.wasm$/, 403);
    await page.goto(app.address);
    await expect(app.alert).toContainText(refusal("wasm"));
  });

  test("the worker's .wasm is named, and can be tried again", async ({ app, server }) => {
    server.intercept = refuse(/worker.*\.wasm$/, 404);
    await app.visit("sequences?example=casino-300");
    await expect(app.alert).toContainText(refusal("wasm"));
    server.intercept = () => false;
    await app.press("Try again");
    await expectSegments(app);
  });

  test("a lesson's and an entry's are named, and Tables works", async ({ app, server }) => {
    server.intercept = refuse(/\.(md|embl|gb|fa|fasta|woff2)$/, 404);
    await app.open();
    await expectCasino(app);
    await chooseGene(app);
    await expect(app.alert).toContainText(refusal("embl"));
    await app.visit("lessons");
    await expect(app.alert).toContainText(refusal("md"));
  });
});

test.describe("on a server that sends plain text", () => {
  test("scripts of that type work", async ({ app, server }) => {
    server.types.js = "text/plain";
    await app.open();
    await expectCasino(app);
    await expectAllParts(app);
  });

  test("with nosniff they cannot, and their type is named", async ({ app, page, server }) => {
    server.types.js = "text/plain";
    server.headers["X-Content-Type-Options"] = "nosniff";
    await page.goto(app.address);
    await expect(page.getByText("text/javascript")).toBeVisible();
    await expect(page.getByRole("progressbar")).toBeHidden();
  });

  test("the type of a stylesheet is named", async ({ app, page, server }) => {
    server.types.css = "text/plain";
    await page.goto(app.address);
    await expect(app.alert).toContainText("sends styles.css as text/plain. It has to be text/css.");
  });
});
