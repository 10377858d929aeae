// Real Chromium, watched for script errors and for requests to anywhere but the daemon.
import { chromium } from "playwright-core";
import { PASSWORD } from "./daemon.js";

/** Generous, for a loaded machine. */
const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 90_000);

export function launch() {
  // Drawing directly costs far less than through an emulated graphics card.
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium", args: ["--disable-gpu", "--disable-software-rasterizer"] });
}

/** What should never happen is added to `page.mishaps`. */
export async function openPage(browser, url, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 }, ...options });
  page.setDefaultTimeout(PATIENCE_MS);
  page.mishaps = [];
  page.on("pageerror", ({ stack }) => {
    // A script that then waits in vain never gets to list them.
    if (!page.mishaps.includes(stack)) console.error(stack);
    page.mishaps.push(stack);
  });
  page.on("dialog", (dialog) => page.mishaps.push(`a script showed ${dialog.message()}`));
  page.on("console", (line) => line.text().includes("Content Security Policy") && page.mishaps.push(line.text()));
  page.on("request", (request) => request.url().startsWith(new URL(url).origin) || page.mishaps.push(`loaded ${request.url()}`));
  await page.goto(url);
  return page;
}

export function press(scope, name) {
  return scope.getByRole("button", { name, exact: true }).first().click();
}

export function goTo(page, view) {
  return page.getByRole("navigation").getByRole("link", { name: view }).click();
}

/** Fills in the dialog that has this field, and sends it with the keyboard. */
export async function answer(page, fields) {
  const dialog = page.getByRole("dialog").filter({ has: page.getByLabel(Object.keys(fields)[0]) });
  for (const [label, text] of Object.entries(fields)) await dialog.getByLabel(label).fill(text);
  await page.keyboard.press("Enter");
  await dialog.waitFor({ state: "detached" });
}

export async function logIn(page, user) {
  await press(page, "Log in");
  await answer(page, { User: user, Password: PASSWORD });
}

export function sees(page, selector, hasText) {
  return page.locator(selector, { hasText }).first().waitFor();
}
