// Pictures every view for crews of 2, 4 and 10, in both themes and at two sizes, into $OUT.
// They are for looking at; the script itself fails only on a script error or sideways overflow.
import assert from "node:assert/strict";
import { join } from "node:path";
import { launch, openPage } from "./browser.js";
import { Daemon } from "./daemon.js";

const SIZES = { wall: { width: 1920, height: 1080 }, tablet: { width: 820, height: 1180 } };
const crew = (id, members, scenario, more) => ({ id, protocol: "baseline=90,task", simulate: { members, scenario, skip: 840 }, ...more });
const labels = Object.entries({ ro: "Reactor operator", to: "Turbine operator", ss: "Shift supervisor", eo: "Electrical operator" }).map(([id, label]) => ({ id, label }));

const daemon = await Daemon.configure({
  opcua: { enabled: false },
  crews: [
    crew("unit1", 4, "rest=90,coupled=260,coupled+off:to=60,coupled=340,uncoupled", { members: labels }),
    crew("unit2", 2, "rest=90,coupled=180,rest", { protocol: "baseline=90,task=180,rest=90" }),
    crew("unit3", 10, "rest=90,coupled=700,coupled+off:sta"),
    crew("drill", 3, "rest=90,coupled=660,coupled+spikes", { "crew-only": true }),
  ],
});
const browser = await launch();
await daemon.start();
while (Date.now() - Date.parse((await daemon.crew("unit3")).time) > 5000) await new Promise((resolve) => setTimeout(resolve, 2000));

const views = ["overview", "alarms", "feedback/unit1", "crew/unit1?show=metrics", ...["crew", "set-up", "history"].flatMap((view) => ["unit1", "unit2", "unit3", "drill"].map((id) => `${view}/${id}`))];
for (const [size, viewport] of Object.entries(SIZES)) {
  for (const colorScheme of ["light", "dark"]) {
    const page = await openPage(browser, daemon.url, { viewport, colorScheme });
    for (const view of views) {
      await page.goto(`${daemon.url}#/${view}`);
      await page.waitForTimeout(1500);
      await page.screenshot({ path: join(process.env.OUT ?? "target/screenshots", `${view.replace(/\W/g, "-")}-${size}-${colorScheme}.png`) });
      assert.ok(await page.locator("main").evaluate((main) => main.scrollWidth <= main.clientWidth), `${view} fits a ${size}'s width`);
    }
    assert.deepEqual(page.mishaps, []);
    await page.close();
  }
}
await browser.close();
process.exit(0);
