// The sequence, alignment and annotation files that courses hand out, as the app shows them.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "./app.js";

const file = (name, content = readFileSync(`engine/tests/samples/inputs/sequences/${name}`)) => ({
  name,
  mimeType: "text/plain",
  buffer: Buffer.from(content),
});
const withChromosome = (name) => [file(name), file("chr.fa")];

const [TRACKS, TABLES, SEARCH] = [
  "sequences?example=cpg",
  "tables/viterbi",
  "align/search?example=globin-search",
];
const GFF3 = "##gff-version 3\nc\t.\tCDS\t1\t9\t.\t+\t0\tID=a\n##FASTA\n>c\nATGAAATAGCCC\n";
const BA10K =
  "3\n--------\nxyyx\n--------\nx y\n--------\nA B\n--------\n\tA\tB\nA\t0.3\t0.7\nB\t0.6\t0.4\n--------\n\tx\ty\nA\t0.2\t0.8\nB\t0.9\t0.1\n";

for (const [place, files, shown] of [
  [TRACKS, [file("x-masked.fa")], /masked\s*12 bases/],
  [TRACKS, [file("comment.fa")], /one\s*4 bases/],
  [TRACKS, [file("linear-wrap.gb")], /400 bases.*391\.\.10 is left out/s],
  [TRACKS, [file("circle.gb")], "CDS (1)"],
  [TRACKS, [file("genes.gff3.gz", gzipSync(GFF3))], /12 bases.*CDS \(1\)/s],
  [TRACKS, withChromosome("operon.gff3"), "CDS (2)"],
  [TRACKS, withChromosome("so-accession.gff3"), "CDS (1)"],
  [TRACKS, withChromosome("bed3plus.bed"), "region (1)"],
  [TRACKS, withChromosome("custom-columns.bed"), "region (1)"],
  [TRACKS, withChromosome("island-table.bed"), "region (1)"],
  [TRACKS, withChromosome("exponent.bed"), "region (2)"],
  [TRACKS, withChromosome("reversed.bed"), "Line 2: This BED feature ends before it starts"],
  [TRACKS, withChromosome("no-track-line.bedgraph"), "holds numbers in bedGraph"],
  [TABLES, [file("strict.phy")], "2 rows of bases, in 8 columns"],
  [TABLES, [file("interleaved.phy")], "2 rows of bases, in 12 columns"],
  [TABLES, [file("kalign.aln")], "2 rows of residues, in 5 columns"],
  [TABLES, [file("inserts.a3m")], /D5\s*End/],
  [TABLES, [file("inserts-equal.a3m")], /D5\s*End/],
  [TABLES, [file("empty.fa", ">empty\n")], "nothing was opened"],
  [TABLES, [file("ba10k.txt", BA10K)], /Unknown paths.*3 rounds of Baum-Welch/s],
  [SEARCH, [file("dna.fa", ">dna\nACGTTGCAACGTTGCA\n")], /(like|is) DNA[^.]*protein/],
  [SEARCH, [file("selenocysteine.fa")], /2 sequences.*selenoprotein/s],
  [SEARCH, [file("old-uniprot.txt")], "TEST_X"],
  ["align", [file("a.fa", ">a\nGATTACA\n"), file("b.fa", ">b\nGATCA\n")], /a, 7.*b, 5/s],
]) {
  test(`${files[0].name} opens`, async ({ app, page }) => {
    await app.visit(place);
    await expect(page.locator("body")).not.toContainText(shown);
    await page.locator("input[type=file]").setInputFiles(files);
    await expect(page.locator("body")).toContainText(shown, { timeout: 20_000 });
  });
}

test("Paste on Pair takes DNA while the casino is open", async ({ app, page }) => {
  await app.visit("align?example=casino");
  await app.press("Paste");
  await app.field("Pasted text").fill(">a\nGATTACA\n>b\nGATCA\n");
  await app.press("Use this");
  await expect(page.locator("body")).toContainText(/a, 7.*b, 5/s);
});

test("the title of a PIR file is not read as residues", async ({ app, page }) => {
  await app.visit(SEARCH);
  await page.locator("input[type=file]").setInputFiles(file("title.pir"));
  await expect(page.getByText("5 residues", { exact: true })).toBeVisible({ timeout: 20_000 });
});

test("a motif of DNA is planted while the casino is open", async ({ app, page }) => {
  await app.visit("align/many?example=casino");
  await page.getByText("Try another start, or other sequences").click();
  await app.field("Motif to plant").fill("TATAAT");
  await app.field("Motif to plant").press("Enter");
  await expect(page.getByText("Sequences are read as DNA")).toBeVisible();
  await expect(app.alert).toHaveCount(0);
});

const open = (page, ...names) =>
  page.locator("input[type=file]").setInputFiles(names.map((name) => file(name)));

test("the thick part of a BED is the gene that the finder is scored against", async ({ app, page }) => {
  await app.visit("sequences?example=gene-finder");
  await open(page, "utr.bed", "one-gene.fa");
  await expect(app.result("genes")).toContainText("of 1 of 1 complete genes", { timeout: 20_000 });
});

test("a gene that is cut at both ends leaves with its phase", async ({ app, page }) => {
  await app.visit("sequences?example=gene-finder");
  await open(page, "cut-gene.fa");
  await expect(app.field("Positions in view")).toHaveValue("1–241");
  await app.press("Download");
  expect(await app.download("Viterbi segments as GFF3")).toMatch(/\tCDS\t1\t241\t[^\t]+\t\+\t1\t/);
});

test("the HMMER file of an alignment of DNA has MAXL", async ({ app, page }) => {
  await app.visit("align/profile");
  await open(page, "dna.sto");
  await app.go("Search", "Download");
  expect(await app.download("Save as a HMMER3 file")).toMatch(/\nLENG {2}16\nMAXL {2}\d+/);
});

test("R that would overflow on a change point says so, and has sums of its own", async ({ app, page }) => {
  await app.visit(TABLES);
  const tosses = file("tosses.txt", "H".repeat(400) + "T".repeat(400));
  await page.locator("input[type=file]").setInputFiles([tosses, file("change-point.json")]);
  await expect(app.banner()).toContainText("Trellis model file");
  expect(await app.exported("Code that rebuilds it as R")).toMatch(/overflow[^]*forward <- function/);
});

test("DNA under the casino leads from Search to a profile that is trained on it", async ({ app, page }) => {
  await app.visit("align/search?example=casino");
  await app.upload("three.fa", ">a\nACGTTGCAACGTTGCAAT\n>b\nACGTTGCAACGTTGCA\n>c\nACGTTGCAAGCAAT\n");
  await expect(page.getByRole("main")).toContainText("“Dishonest casino”, is not a profile");
  await expect(app.button("Search my file for globins")).toHaveCount(0);
  await app.press("Train a profile on my sequences");
  await expect(app.alert).toHaveCount(0);
  await expect(app.button("Read it as DNA")).toHaveClass("primary");
  await app.press("Read it as DNA");
  await expect(page.getByText("3 sequences before aligning")).toBeVisible({ timeout: 20_000 });
});
