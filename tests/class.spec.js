// A class hands in, and the lecturer sees what went wrong.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "./app.js";

const RECORD = readFileSync("teaching/tests/samples/record-1.json", "utf8");
const mistakes = (page) => page.getByRole("region", { name: "Mistakes" }).getByRole("button");

test("a record goes from a student to the class, and its mistake to the projector", async ({ app, page }) => {
  const blank = (index) => page.locator(`[data-blank="${index}"]`);
  await app.visit("practice?set=viterbi:1&seed=7");
  for (const [index, text] of ["0.72", "0.14", "0.4248"].entries()) {
    await blank(index).fill(text);
    await page.keyboard.press("Enter");
  }
  await app.press("Save or share");
  await app.field("Your name").fill("=1+1");
  const record = await app.download("Download my answers");
  await blank(2).fill("0.324");
  await page.keyboard.press("Enter");

  await app.upload("mine.json", record.replace('"score": 2', '"score": 7'));
  await expect(mistakes(page)).toHaveText(["sum in place of max 1 of 1"]);
  await expect(app.field("Records")).toContainText("no secure exam");
  expect(await app.download("Download the marks")).toContain(
    "'=1+1,mine.json,7,2,7,3,2,0,0,0,sum in place of max (1)",
  );

  await page.getByRole("button", { name: /^v_R\(2\): 1 of 1 wrong/ }).click();
  await expect(app.explanation).toContainText("You added the terms");
  await app.press("Present");
  await expect(app.explanation).toContainText("You added the terms");
  await page.keyboard.press("Escape");
  await blank(2).fill("0.5");
  await page.keyboard.press("Enter");
  await app.press("Back to the class");
  await expect(mistakes(page)).toHaveCount(1);
  // The demonstration has left the lecturer's own answers to the same exercise alone.
  await app.press("Exercises");
  await expect(blank(2)).toHaveValue("0.324");
});

test("a zip of 200 records is marked, and what does not count is listed", async ({ app, page }, testInfo) => {
  const folder = testInfo.outputPath("class");
  mkdirSync(folder, { recursive: true });
  for (let index = 0; index < 200; index++) {
    const text = RECORD.replace("Example 01", `Example ${index}`);
    writeFileSync(`${folder}/${index}.json`, index < 50 ? text.replace('"0.7"', '"0.2"') : text);
  }
  writeFileSync(`${folder}/again.json`, RECORD.replace("Example 01", "example 60").replace("2026", "2025"));
  writeFileSync(`${folder}/other.json`, RECORD.replace("viterbi:1", "forward:1"));
  writeFileSync(`${folder}/essay.pdf`, "%PDF-1.7");
  execFileSync("python3", ["-m", "zipfile", "-c", "class.zip", "class"], { cwd: testInfo.outputDir });

  await app.visit("practice/worksheets");
  await app.go("Take in", "Try it on a made-up class");
  await expect(page.getByText("Records marked: 24")).toBeVisible();
  await page.locator(".worksheet-lead input").setInputFiles(testInfo.outputPath("class.zip"));
  await expect(mistakes(page)).toHaveText(["start forgotten 150 of 200", "emission forgotten 50 of 200"]);
  await expect(page.locator(".class-left-out summary")).toHaveText([
    "Duplicates: 1",
    "Of other sets: 1",
    "Unreadable: 1",
  ]);
  await app.press("Present");
  await expect(mistakes(page)).toHaveCount(2);
  await expect(page.getByText(/Example 1|again\.json/).filter({ visible: true })).toHaveCount(0);
  await page.keyboard.press("Escape");
  await app.field("Set to mark").selectOption("1 × Fill a forward table (forward:1), with seed 7");
  await expect(page.getByText("Records marked: 1", { exact: true })).toBeVisible();
  await app.go("Tables", "Practice", "For a class", "Start again", "Hand out");
  expect(await app.download("Moodle XML")).toContain('<question type="cloze">');
});

test("a mistake on a lecturer's own model is a visit to that model", async ({ app, page }) => {
  await app.visit("practice?set=forward&example=casino&seq=16");
  await app.field("Level").selectOption("The open model");
  await page.locator('[data-blank="0"]').fill("0.5");
  await page.keyboard.press("Enter");
  await app.press("Save or share");
  const record = await app.download("Download my answers");

  await app.open("viterbi?example=cpg");
  await app.upload("record.json", record);
  await mistakes(page).click();
  await expect(app.explanation).toContainText("You left out the emission");
  await app.go("Back to the class", "Tables");
  await expect(page.locator(".model-panel")).toContainText("A+");
});
