// The searchable list of codecs.

import { badge, byId, empty, facts, fill, get, h, notice, onChange, whole } from "./page.js";

const nothingFound = empty("No codec matches.");
let entries = [];

const claims = (codec) => [
  badge(codec.encoder ? "encoder" : "decoder"),
  codec.hardwareAccelerated && badge("hardware", "info"),
  codec.softwareOnly && badge("software-only"),
  badge(codec.vendor ? "vendor" : "aosp"),
  codec.reason ? badge("unavailable", "warn") : badge("available", "good"),
];

/** The bars have a scale of logarithms, since a small size is hundreds of times as fast as a large one. */
function rates(list) {
  const max = Math.log(Math.max(...list.map((rate) => rate.max)) + 1);
  return h("div.rates", {}, h("h4", {}, "Published frames a second"), list.map((rate) => [
    h("span", {}, rate.size),
    h("progress", { max, value: Math.log(rate.min + 1), ariaHidden: "true" }),
    h("span", {}, whole(rate.min), rate.max > rate.min && ` to ${whole(rate.max)}`),
  ]));
}

function entry(codec, open) {
  const element = h("details", { open },
    h("summary", {},
      h("code", {}, codec.name),
      h("span.types", {}, codec.types.map((type) => type.type).join(", ")),
      h("span", {}, claims(codec))),
    codec.reason && notice("warn", codec.reason),
    h("p.lead", {}, `From ${codec.bundle}, at rank ${codec.rank}. It runs in ${codec.builtIn ? "the software worker" : "a worker of its own"}.`,
      codec.aliases.length > 0 && ` It also answers to ${codec.aliases.join(", ")}.`),
    codec.types.map((type) => h("div.type", {},
      h("div", {}, h("h4", {}, type.type), facts(Object.entries(type.limits))),
      type.rates.length > 0 && rates(type.rates))));
  const words = [codec.bundle, ...codec.aliases, ...[...element.querySelectorAll("summary code, .types, .badge")].map((part) => part.textContent)];
  return { name: codec.name, element, text: words.join(" ").toLowerCase() };
}

function filter() {
  const words = byId("search").value.toLowerCase().split(/\s+/);
  for (const { element, text } of entries) element.hidden = !words.every((word) => text.includes(word));
  const count = entries.filter(({ element }) => !element.hidden).length;
  nothingFound.hidden = count > 0;
  fill(byId("codec-count"), `${count} of ${entries.length}`);
}

const draw = onChange((codecs) => {
  const open = entries.filter(({ element }) => element.open).map(({ name }) => name);
  entries = codecs.map((codec) => entry(codec, open.includes(codec.name)));
  fill(byId("codec-list"), entries.map(({ element }) => element), nothingFound);
  filter();
});

byId("search").addEventListener("input", filter);

export const refreshCodecs = async () => draw(await get("codecs"));
