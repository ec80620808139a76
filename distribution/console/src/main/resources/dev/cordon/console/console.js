// Takes the token, switches between the sections, and keeps them fresh.

import { byId, fill } from "./page.js";
import { refreshBundles } from "./bundles.js";
import { refreshCodecs } from "./codecs.js";
import { refreshLive } from "./live.js";
import "./media.js";

const INTERVAL_MS = 1000;
const sections = [...document.querySelectorAll("[data-page]")];
let current;

async function refresh() {
  try {
    // Other processes report only while they are watched, so that goes on behind every section.
    await Promise.all([refreshLive(), { codecs: refreshCodecs, bundles: refreshBundles }[current]?.()]);
    byId("trouble").hidden = true;
  } catch (failure) {
    const text = `Not up to date: ${failure.message}`;
    if (byId("trouble").textContent !== text) fill(byId("trouble"), text);
    byId("trouble").hidden = false;
  }
}

function navigate() {
  if (location.hash.startsWith("#token=")) {
    sessionStorage.setItem("token", location.hash.slice("#token=".length));
    history.replaceState(null, "", "#live");
  }
  current = sections.map((section) => section.dataset.page).find((page) => location.hash === `#${page}`) ?? "live";
  for (const section of sections) section.hidden = section.dataset.page !== current;
  for (const link of document.querySelectorAll("nav a")) link.ariaCurrent = link.hash === `#${current}` ? "page" : null;
  return refresh();
}

function applyTheme() {
  document.documentElement.style.colorScheme = byId("theme").value;
  localStorage.setItem("theme", byId("theme").value);
}

byId("theme").value = localStorage.getItem("theme") ?? "light dark";
byId("theme").addEventListener("change", applyTheme);
applyTheme();
addEventListener("hashchange", navigate);
addEventListener("keydown", (event) => {
  if (event.key === "/" && current === "codecs" && event.target !== byId("search")) {
    event.preventDefault();
    byId("search").focus();
  }
});

const keepFresh = () => setTimeout(() => refresh().then(keepFresh), INTERVAL_MS);
navigate().then(keepFresh);
