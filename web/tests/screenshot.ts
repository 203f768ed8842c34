// Takes the picture that the docs show. Usage: npm run screenshot

import { openTab, ROOT, startBrowser } from "./harness";

const { browser, origin, close } = await startBrowser();
try {
  const tab = await openTab(browser, origin, { width: 1400, height: 800 });
  await tab.choose("slitherlink");
  await tab.page.focus("#cells");
  await tab.keys("Delete", "ArrowRight", "ArrowRight", "Delete", "ArrowRight", "ArrowDown", "Delete");
  await tab.press("#forced", /^Not unique/);
  await tab.page.screenshot({ path: `${ROOT}/docs/images/playground.png` });
} finally {
  await close();
}
