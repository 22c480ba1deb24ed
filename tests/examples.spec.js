// Large examples are files of the site, which are fetched when something names them.

import { expect, test } from "./app.js";

const HUMAN = "CpG islands in human DNA";
/** ln P(x) of Z69719 under the CpG model, from hmmlearn. */
const LN_PROBABILITY = "45304.17";

function watchExamples(page) {
  const fetched = [];
  page.on("request", (request) => fetched.push(...(request.url().match(/(examples|data)\/[^/]+$/g) ?? [])));
  return fetched;
}

test("a large example is fetched when it is chosen, and not before", async ({ app, page }) => {
  const fetched = watchExamples(page);
  await app.visit("sequences?example=casino");
  expect(fetched).toEqual([]);
  await app.field("Example").selectOption({ label: HUMAN });
  await expect(page.locator(".work")).toContainText(LN_PROBABILITY);
  expect(fetched).toEqual(["data/Z69719.fa"]);
});

test("saved work that only names a large example comes back after a reload", async ({ app, page }) => {
  await app.open("viterbi?example=gene-finder");
  await app.visit("tables/viterbi?example=promoter&seq=TTGACA");
  await app.field("Sequence").fill("TTGACATATAAT");
  await expect.poll(() => page.evaluate(() => JSON.stringify(localStorage))).toContain("TTGACATATAAT");
  await app.visit("");
  await expect(app.field("Sequence")).toHaveValue("TTGACATATAAT");
});

test("an example that does not arrive leaves the work alone, and can be chosen again", async ({
  app,
  page,
}) => {
  await app.open("viterbi?example=casino&seq=1666");
  await page.route("**/Z69719.fa", (route) => route.abort());
  await app.field("Example").selectOption({ label: HUMAN });
  await expect(app.alert).toContainText("Z69719.fa");
  await expect(app.field("Sequence")).toHaveValue("1666");
  await expect(app.field("Example")).toHaveValue(/^Dishonest casino/);
  await page.unroute("**/Z69719.fa");
  await app.field("Example").selectOption({ label: HUMAN });
  await expect(page.locator(".work")).toContainText("33,760");
});
