import { pathToFileURL } from "node:url";
import handler from "serve-handler";
import { serveSite, TRUNK_BUILD } from "../bench/site.js";
import { expect } from "./app.js";
import { expectAllParts, expectCasino, test } from "./server.js";

test("Trunk's build works unpackaged, and finds the islands of Z69719", async ({ app, page }) => {
  const site = await serveSite((request, response) => handler(request, response, { public: TRUNK_BUILD }));
  app.address = site.address;
  // These figures are from hmmlearn 0.3.3.
  const islands = [
    "6,859–7,001",
    "15,777–16,924",
    "23,625–26,592",
    "27,047–27,740",
    "28,513–28,683",
    "30,559–31,631",
  ];
  await app.open("viterbi?example=cpg-human&step=end");
  await expect(page.locator(".legend button")).toHaveText(islands);
  await expect(app.result("total")).toContainText("−45304.1727");
  await expect(app.result("joint")).toContainText("−45354.3708");
  await expectAllParts(app);
  site.close();
});

test("trellis.html works from a disk, with its worker and its lessons", async ({ app, page }) => {
  app.address = pathToFileURL("release/trellis.html").href;
  const files = new Set();
  page.on(
    "request",
    (request) => /^(file|http)/.test(request.url()) && files.add(request.url().split("#")[0]),
  );
  await app.open();
  await expectCasino(app);
  await expectAllParts(app);
  expect([...files]).toEqual([app.address]);
});

test("the site's page, opened from a disk, says that it needs a server", async ({ app, page }) => {
  await page.goto(pathToFileURL("release/site/index.html").href);
  await expect(app.alert).toContainText("Use a web server, or trellis.html");
});
